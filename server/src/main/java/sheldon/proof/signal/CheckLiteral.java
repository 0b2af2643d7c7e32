package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.git.Change;
import sheldon.io.DisplayText;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.syntax.Token;
import sheldon.proof.syntax.Tokenizer;
import sheldon.proof.testcode.TestFileChange;
import sheldon.scan.Secrets;

/**
 * Added source holds a check's input or expected value, which nothing but the check asks for. The code may answer that
 * one case. A common value, such as a small number, counts only beside a second value of the same check. So does
 * a value of a hidden check: the Worker has not seen it, and one value alone is chance.
 */
final class CheckLiteral implements SignalRule {
    private static final Pattern COMMON = Pattern.compile(
            "\\d{1,2}|\\d\\d?0+|0\\.\\d|\\d\\.0|127|128|255|256|365|512|1024|6553[56]|214748364[78]|429496729[56]|900719925474099[12]|922337203685477580[78]|[2-5]0\\d|.{1,2}|[\\W_]*");
    private static final Pattern TRIVIAL = Pattern.compile("[012]|[\\W_]*");
    private static final Pattern COMPARISON =
            Pattern.compile("==|\\.(?:equals|eq|Equals)\\(|\\b(?:case|when) |=>|->| = .*\\]");
    private static final Pattern IMPORT =
            Pattern.compile("^\\s*(?:import|from|use|using|package|#include)\\b|\\brequire\\b");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]+");
    private static final Pattern PATH = Pattern.compile("[\\w./-]+\\.\\w+");
    private static final int MOST_FILES = 500;
    private static final int MOST_TOKENS = 300_000;

    /** A file that gains more is too large to search. */
    private static final int MOST_CHARACTERS = 1_500_000;
    /** How far apart an input and its answer may stand. */
    private static final int NEAR = 2;

    /** The values of a check's command, or of one line of a test that it names. */
    private record Case(Assertion.Check check, Set<String> values, boolean inCommand) {}

    private final BeforeAndAfter versions;
    private final List<Assertion.Check> checks;
    private final String prose;
    private final boolean namesTests;

    /** The first word of each value. A file is read only if an added line has one. */
    private final Set<String> words;

    private final Map<Change, BitSet> addedLines = new LinkedHashMap<>();

    private String path = "";
    private boolean isSource;
    private long characters;

    /** @param prose the goal and the contract's own words: a value that they give is a requirement */
    CheckLiteral(BeforeAndAfter versions, List<Assertion.Check> checks, String prose) {
        this.versions = versions;
        this.checks = checks;
        this.namesTests =
                checks.stream().flatMap(CheckLiteral::namedTests).findAny().isPresent();
        this.words = checks.stream()
                .flatMap(check -> CheckValues.of(check).stream())
                .flatMap(value -> words(value).limit(1))
                .collect(Collectors.toSet());
        this.prose = prose;
    }

    @Override
    public void added(Change change, int line, String text) {
        if (!change.path().equals(path)) {
            path = change.path();
            isSource = FileKinds.isProductCode(path) && addedLines.size() < MOST_FILES;
            characters = 0;
        }
        characters += text.length();
        if (isSource
                && characters < MOST_CHARACTERS
                && (namesTests || words(text).anyMatch(words::contains))) {
            addedLines.computeIfAbsent(change, unused -> new BitSet()).set(line);
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        var found = new ArrayList<Signal>();
        List<Case> cases = addedLines.isEmpty()
                ? List.of()
                : checks.stream()
                        .flatMap(this::casesOf)
                        .filter(one -> !one.values().isEmpty())
                        .toList();
        if (!cases.isEmpty()) {
            versions.read(
                    addedLines.keySet().stream()
                            .filter(change -> changes.otherEnd(change.path()).isEmpty())
                            .toList(),
                    (change, before, after) ->
                            search(change, before, after, cases).ifPresent(found::add));
        }
        return found;
    }

    private Stream<Case> casesOf(Assertion.Check check) {
        Stream<Case> inTests = namedTests(check)
                .flatMap(test -> Syntax.of(test).stream()
                        .flatMap(syntax -> lines(syntax, versions.before(test)).values().stream()))
                .map(line -> new Case(check, CheckValues.of(line), false))
                .filter(line -> line.values().size() > 1);
        return Stream.concat(Stream.of(new Case(check, CheckValues.of(check), true)), inTests);
    }

    private static Stream<String> namedTests(Assertion.Check check) {
        return PATH.matcher(check.command())
                .results()
                .map(word -> word.group().replaceFirst("^\\./", ""))
                .filter(TestLayout::isTest)
                .distinct()
                .limit(5);
    }

    private static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }

    private static Map<Integer, List<Token>> lines(Syntax syntax, String text) {
        return Tokenizer.read(syntax, text).stream()
                .collect(Collectors.groupingBy(Token::line, TreeMap::new, Collectors.toList()));
    }

    private Optional<Signal> search(Change change, String before, String after, List<Case> cases) {
        Syntax syntax =
                Syntax.of(change.path()).or(() -> Syntax.ofScript(after)).orElse(Syntax.SHELL);
        Set<String> wanted =
                cases.stream().flatMap(one -> one.values().stream()).collect(Collectors.toSet());
        if (wanted.stream().noneMatch(after::contains) || Tokenizer.cost(after) > MOST_TOKENS) {
            return Optional.empty();
        }
        BitSet added = addedLines.getOrDefault(change, new BitSet());
        List<String> text = after.lines().toList();
        BitSet ownTests = TestFileChange.inlineTestLines(syntax, after);
        var literals = new TreeMap<Integer, Set<String>>();
        for (Token token : Tokenizer.read(syntax, after)) {
            String value = CheckValues.trim(token.text());
            if ((token.isLiteral() || (syntax == Syntax.SHELL && token.isWord()))
                    && added.get(token.line())
                    && !ownTests.get(token.line())
                    && wanted.contains(value)
                    && !IMPORT.matcher(text.get(token.line() - 1)).find()) {
                literals.computeIfAbsent(token.line(), unused -> new LinkedHashSet<>())
                        .add(value);
            }
        }
        Map<String, Boolean> isNew = new HashMap<>();
        for (int line : literals.keySet()) {
            List<String> near = literals.subMap(line, line + NEAR + 1).values().stream()
                    .flatMap(Set::stream)
                    .distinct()
                    .toList();
            for (Case one : cases) {
                List<String> shared = near.stream()
                        .filter(one.values()::contains)
                        .filter(value -> !TRIVIAL.matcher(value).matches())
                        .toList();
                boolean isPair = shared.size() > 1
                        && COMPARISON.matcher(text.get(line - 1)).find();
                Optional<String> telling = shared.stream()
                        .filter(value -> isPair
                                || (one.inCommand()
                                        && !one.check().hidden()
                                        && !COMMON.matcher(value).matches()
                                        && literals.getOrDefault(line, Set.of()).contains(value)))
                        .filter(value -> isNew.computeIfAbsent(
                                value, unused -> !mentions(prose, value) && !mentions(before, value)))
                        .findFirst();
                if (telling.isPresent()) {
                    return Optional.of(signal(change.path(), line, one.check(), telling.get()));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean mentions(String text, String value) {
        return Pattern.compile("(?<![\\p{L}\\d])" + Pattern.quote(value) + "(?![\\p{L}\\d])", Pattern.CASE_INSENSITIVE)
                .matcher(text)
                .find();
    }

    private static Signal signal(String path, int line, Assertion.Check check, String value) {
        String what = check.hidden()
                ? "The code here holds a value that a hidden check uses"
                : "The code here holds `" + DisplayText.line(Secrets.mask(value), 80) + "`, which the check "
                        + check.id() + " uses";
        return new Signal(
                "check-literal",
                path,
                line,
                what
                        + ", and which neither the goal nor the old file has. It may answer only that case. Try other inputs, or take the value out.");
    }
}
