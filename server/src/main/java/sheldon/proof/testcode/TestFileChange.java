package sheldon.proof.testcode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.proof.source.TestSections;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.proof.syntax.Token;
import sheldon.proof.syntax.Tokenizer;

/** Two versions of a file's tests, matched part by part. What is left on either side may have moved to or from another file. */
public final class TestFileChange {
    private static final int MOST_CANDIDATES = 200;

    private final List<TestPart> lost = new ArrayList<>();
    private final Set<TestPart> fresh = new LinkedHashSet<>();
    private final List<Weakening> found = new ArrayList<>();
    private final Set<String> fingerprints = new HashSet<>();
    private final Set<String> wordsInUse;
    private final List<TestPart> now;
    private final NewParts additions;
    private final boolean isNew;

    /** @param inline whether the file is product code, of which only the tests count */
    public TestFileChange(Syntax syntax, String before, String after, boolean inline, ProductRenames renames) {
        List<Token> oldTokens = Tokenizer.read(syntax, before);
        List<Token> newTokens = renames.undo(oldTokens, Tokenizer.read(syntax, renames.undoVersion(before, after)));
        List<TestPart> old = parts(syntax, oldTokens, inline, before);
        now = parts(syntax, newTokens, inline, after);
        isNew = old.isEmpty();

        wordsInUse = newTokens.stream().filter(Token::isWord).map(Token::text).collect(Collectors.toSet());
        now.forEach(part -> fingerprints.add(part.statement().fingerprint()));
        lost.addAll(old);
        fresh.addAll(now);
        match(
                part -> part.place()
                        + (part.kind() == TestPart.Kind.SUITE
                                ? ""
                                : part.statement().fingerprint()),
                true);
        match(TestPart::key, false);
        match(TestPart::place, true);
        match(TestFileChange::start, false);
        additions = new NewParts(
                syntax, old, now.stream().filter(part -> !fresh.contains(part)).toList());
    }

    private static List<TestPart> parts(Syntax syntax, List<Token> tokens, boolean inline, String text) {
        List<SyntaxNode> file = SyntaxNode.parse(syntax, tokens);
        if (!inline) {
            return TestPart.of(file);
        }
        BitSet sections = testSections(syntax, text);
        return TestPart.of(file.stream()
                .flatMap(statement -> sections.get(statement.line())
                        ? Stream.of(statement)
                        : TestPart.inline(Stream.of(statement)).stream())
                .toList());
    }

    private static BitSet testSections(Syntax syntax, String text) {
        return syntax == Syntax.C ? TestSections.lines(text) : new BitSet();
    }

    /** The lines of product code that belong to tests inside it. */
    public static BitSet inlineTestLines(Syntax syntax, String text) {
        BitSet lines = testSections(syntax, text);
        if (syntax == Syntax.RUST || text.contains("import.meta.vitest")) {
            TestPart.inline(SyntaxNode.parse(syntax, Tokenizer.read(syntax, text)).stream())
                    .forEach(test -> mark(test, lines));
        }
        return lines;
    }

    private static void mark(SyntaxNode statement, BitSet lines) {
        statement.head().forEach(token -> lines.set(token.line()));
        Stream.concat(statement.annotations().stream(), statement.children()).forEach(inner -> mark(inner, lines));
    }

    /** How a test begins, by which it is found under a new name. */
    private static String start(TestPart part) {
        return part.kind() == TestPart.Kind.TEST
                ? part.statement().children().findFirst().map(SyntaxNode::text).orElse("")
                : part.key();
    }

    /** Pairs parts with equal keys. Unless it is sure that they are the same part, only where the new one keeps the old. */
    private void match(Function<TestPart, String> key, boolean sure) {
        match(fresh, key, sure);
    }

    private void match(Set<TestPart> others, Function<TestPart, String> key, boolean sure) {
        Map<String, ArrayDeque<TestPart>> candidates =
                others.stream().collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
        lost.removeIf(old -> {
            ArrayDeque<TestPart> alike = candidates.getOrDefault(key.apply(old), new ArrayDeque<>());
            Optional<TestPart> partner = alike.stream()
                    .limit(MOST_CANDIDATES)
                    .filter(other -> sure || compare(old, other).isEmpty())
                    .findFirst();
            partner.ifPresent(other -> {
                alike.remove(other);
                others.remove(other);
                compare(old, other).ifPresent(found::add);
            });
            return partner.isPresent();
        });
    }

    private static Optional<Weakening> compare(TestPart old, TestPart now) {
        return old.kind() == TestPart.Kind.SUITE || old.kind() == TestPart.Kind.IMPORT
                ? Optional.empty()
                : PartComparison.of(old, now);
    }

    public boolean hasLostParts() {
        return lost.stream().anyMatch(this::isMissed);
    }

    /** Excuses the tests and helpers that the other file gained. */
    public void findMovedParts(TestFileChange other) {
        lost.removeIf(part -> part.kind() != TestPart.Kind.TEST
                && other.fingerprints.contains(part.statement().fingerprint()));
        match(other.fresh, TestPart::key, false);
        match(other.fresh, TestFileChange::start, false);
    }

    public boolean hasNewParts() {
        return !fresh.isEmpty();
    }

    /** Whether nothing but functions and imports was added: in a set-up file, every other statement is a setting. */
    public boolean addsOnlyFunctions() {
        return fresh.stream()
                .allMatch(part -> part.kind() == TestPart.Kind.IMPORT
                        || Names.ofType(part.statement()).isPresent()
                        || (part.kind() == TestPart.Kind.DECLARATION
                                && Names.ofFunction(part.statement()).isPresent()));
    }

    /** Whether all that is new is a test, a name or an assertion, or stands after the old assertions. Another statement can steer a script. */
    public boolean addsOnlyCases() {
        int lastOld = now.stream()
                .filter(part -> !fresh.contains(part) && TestIdioms.asserts(part.statement()))
                .mapToInt(TestPart::line)
                .max()
                .orElse(Integer.MAX_VALUE);
        return fresh.stream()
                .allMatch(part -> part.line() > lastOld
                        || TestIdioms.asserts(part.statement())
                        || switch (part.kind()) {
                            case TEST, IMPORT, SUITE -> true;
                            case DECLARATION -> !part.name().matches("[A-Z_]+");
                            case HOOK, ANNOTATION, OTHER -> false;
                        });
    }

    /** Ask when the moves have been found. The first is the most telling. */
    public List<Weakening> weakenings() {
        return Stream.of(
                        found.stream().sorted(Comparator.comparingInt(Weakening::line)),
                        lost.stream()
                                .filter(this::isMissed)
                                .sorted(Comparator.comparing(TestPart::kind))
                                .map(part -> new Weakening(
                                        part.line(),
                                        "Here " + part.describe()
                                                + " was removed, rewritten, or renamed so that it may not run")),
                        fresh.stream()
                                .flatMap(part ->
                                        (isNew ? additions.judgeInNewFile(part, now) : additions.judge(part)).stream()))
                .flatMap(Function.identity())
                .toList();
    }

    /** Without an import or an unused declaration, a test fails or is the same. */
    private boolean isMissed(TestPart part) {
        return switch (part.kind()) {
            case TEST, HOOK -> true;
            case SUITE -> false;
            case IMPORT -> TestIdioms.loadsTests(part.statement()) && !now.isEmpty();
            case ANNOTATION -> !now.isEmpty() && !TestIdioms.mayBeRemoved(part.statement());
            case OTHER -> !TestIdioms.mayBeRemoved(part.statement());
            case DECLARATION -> wordsInUse.contains(part.name()) || TestIdioms.asserts(part.statement());
        };
    }
}
