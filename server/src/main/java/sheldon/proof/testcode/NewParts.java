package sheldon.proof.testcode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.proof.syntax.Syntax;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.proof.syntax.Token;

/** Judges what was added to a test file outside its old tests: most is harmless, but some of it acts on those tests. */
final class NewParts {
    private static final Pattern FAKE =
            Pattern.compile("(?i)(?:^|[^a-z])(?:fakes?|stubs?|dummy|mocks|mock_\\w+|noop)(?![a-z])");
    private static final Pattern TEST_CODE =
            Pattern.compile("(?<![a-z])(?:tests|helpers?|support|fixtures|conftest)(?![a-z])");
    private static final Pattern ALIAS = Pattern.compile("\\w+ as (\\w+)");
    private static final Pattern MEMBER_ASSIGNMENT = Pattern.compile(
            "^(?!(?:self|this|cls|module|exports|process\\.env|os\\.environ)\\b)([\\w$]+)(?:\\.[\\w$]+){1,5}=(?!=)");
    private static final Pattern ASSERTING_NAME =
            Pattern.compile("assert\\w*|expect|it|test|describe|run|fail|(?:EXPECT|ASSERT|REQUIRE|CHECK)\\w*");

    private static final Pattern FRAMEWORK = Pattern.compile("junit|testng|assertj|hamcrest|truth");
    private static final Pattern SETS_ENVIRONMENT =
            Pattern.compile("^(?:process\\.env(?:\\.\\w+|\\[])|(?:os\\.environ|ENV)\\[])=(?!=)");
    private static final Pattern ASSIGNMENT = Pattern.compile("^[\\w.]+=(?!=)");
    private static final Pattern FOR_ALL_TESTS = Pattern.compile("(?:Module|Assembly)Initialize");
    private static final Pattern RUNS_ON_DEMAND =
            Pattern.compile("^if __name__|shared_|^export|^(?:module\\.)?exports");

    private final Syntax syntax;
    private final List<TestPart> old;
    private final Set<String> places;
    private final Set<List<String>> testedSuites = new HashSet<>();
    private final Set<String> imported = new HashSet<>();
    private final Set<String> oldImports = new HashSet<>();
    private final Map<String, TestPart> importOf = new HashMap<>();
    private final Set<String> keptImports;
    private final Set<String> called = new HashSet<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> declared = new HashSet<>();

    /** @param kept the parts of the new version that are old ones, in the suites where they now stand */
    NewParts(Syntax syntax, List<TestPart> old, List<TestPart> kept) {
        this.syntax = syntax;
        this.old = old;
        this.places = old.stream().map(TestPart::place).collect(Collectors.toSet());
        this.keptImports = kept.stream()
                .filter(part -> part.kind() == TestPart.Kind.IMPORT)
                .map(TestPart::name)
                .collect(Collectors.toSet());
        testedSuites.add(List.of());
        for (TestPart part : old) {
            if (part.kind() == TestPart.Kind.IMPORT) {
                imported.addAll(importedNames(part.statement()));
                boundNames(part.statement()).forEach(name -> importOf.put(name, part));
                aliases(part.statement()).forEach(alias -> oldImports.add(alias.group()));
                oldImports.add(source(part.statement()));
            } else if (part.kind() != TestPart.Kind.SUITE) {
                collectNames(part.statement());
            }
        }
        for (TestPart part : kept) {
            for (int i = 1;
                    part.kind() == TestPart.Kind.TEST && i <= part.suite().size();
                    i++) {
                testedSuites.add(part.suite().subList(0, i));
            }
        }
    }

    private void collectNames(SyntaxNode statement) {
        Names.declaredBy(statement).ifPresent(declared::add);
        List<Token> head = statement.head();
        for (int i = 0; i < head.size(); i++) {
            if (head.get(i).isWord() && (i == 0 || !head.get(i - 1).is("."))) {
                used.add(head.get(i).text());
                if ((i == 0 && syntax == Syntax.SHELL)
                        || (i + 1 < head.size() && head.get(i + 1).is("("))) {
                    called.add(head.get(i).text());
                }
            }
        }
        statement.children().forEach(this::collectNames);
    }

    /** For a file that had tests, or that tests use. */
    Optional<Weakening> judge(TestPart part) {
        SyntaxNode statement = part.statement();
        boolean reachesOldTests = testedSuites.contains(part.suite());
        String problem = switch (part.kind()) {
            case TEST ->
                places.contains(part.place())
                                && !statement.code().matches("\\w+(?:\\{}| do\\{})")
                                && (syntax.allowsRedefinition()
                                        || statement.blocks().isEmpty())
                        ? "has the name of an old test, and can replace it"
                        : "";
            case SUITE ->
                Names.ofType(statement).isPresent() && reachesOldTests && replacesName(part)
                        ? "can replace the class that old tests use"
                        : "";
            case DECLARATION ->
                !reachesOldTests
                        ? ""
                        : replacesName(part)
                                ? "can replace what old tests use under that name"
                                : TestIdioms.switchesOff(statement)
                                                || (Names.ofVariable(statement).isPresent()
                                                        && TestIdioms.isMock(statement))
                                        ? "can switch off or mock old tests"
                                        : "";
            case ANNOTATION -> reachesOldTests && !TestIdioms.mayBeAdded(statement) ? "applies to old tests" : "";
            case HOOK, OTHER ->
                reachesOldTests && disarms(part)
                        ? "also runs for old tests, and can skip them or replace what they test"
                        : "";
            case IMPORT ->
                redirects(statement) || swapsSource(statement)
                        ? "gives old tests something else under a name that they use"
                        : "";
        };
        return sentence(part, problem);
    }

    /** For a new file, which acts on old tests only through the process that it shares with them. */
    Optional<Weakening> judgeInNewFile(TestPart part, List<TestPart> file) {
        SyntaxNode statement = part.statement();
        // Jest and Vitest give each file a process of its own, so there only a file without tests is there for the
        // others.
        boolean reachesOthers =
                syntax != Syntax.JAVASCRIPT || file.stream().noneMatch(other -> other.kind() == TestPart.Kind.TEST);
        boolean acts = (part.suite().isEmpty()
                        || statement.annotations().stream().anyMatch(mark -> mark.matches(FOR_ALL_TESTS)))
                && switch (part.kind()) {
                    case HOOK ->
                        syntax == Syntax.GO
                                ? part.name().equals("TestMain")
                                        || disarms(part)
                                        || statement.contains(inner -> inner.matches(ASSIGNMENT))
                                : syntax != Syntax.PYTHON && syntax != Syntax.SHELL && reachesOthers && disarms(part);
                    case OTHER ->
                        syntax != Syntax.SHELL
                                && ((TestIdioms.switchesOff(statement)
                                                && !statement.code().startsWith("process.on"))
                                        || statement.code().startsWith("sys.modules")
                                        || assignsToImport(statement, file)
                                        || (reachesOthers
                                                && TestIdioms.mocks(statement)
                                                && !statement.matches(RUNS_ON_DEMAND)));
                    case DECLARATION -> syntax == Syntax.PYTHON && TestIdioms.switchesOff(statement);
                    default -> false;
                };
        return sentence(
                part, acts ? "runs in the same process as old tests, and can end it or replace what they test" : "");
    }

    private static boolean assignsToImport(SyntaxNode statement, List<TestPart> file) {
        Matcher assignment = MEMBER_ASSIGNMENT.matcher(statement.code());
        return statement.code().matches("require\\(\"\"\\)[.\\w]+=(?!=).*")
                || (assignment.find()
                        && file.stream()
                                .anyMatch(part -> part.kind() == TestPart.Kind.IMPORT
                                        && importedNames(part.statement()).contains(assignment.group(1))));
    }

    private static Optional<Weakening> sentence(TestPart part, String problem) {
        return problem.isEmpty()
                ? Optional.empty()
                : Optional.of(new Weakening(
                        part.line(), "The new " + part.describe().replaceFirst("^the ", "") + " " + problem));
    }

    private boolean replacesName(TestPart part) {
        String name = part.name();
        if (places.contains(part.place())) {
            return syntax.allowsRedefinition() && !(syntax == Syntax.RUBY && part.kind() == TestPart.Kind.SUITE);
        }
        boolean replacesTest = places.contains(part.suite() + "TEST " + name);
        boolean hidesClass = syntax == Syntax.PYTHON
                && name.matches("__init__|__call__|run")
                && !part.suite().isEmpty();
        boolean hidesOuter = (syntax == Syntax.RUBY || syntax == Syntax.JAVASCRIPT)
                && !part.suite().isEmpty()
                && places.contains(part.suite().subList(0, part.suite().size() - 1) + part.key());
        // The runner or the compiler finds these by their name.
        boolean isLookedUp = part.statement().code().startsWith("macro_rules")
                || part.statement().annotations().stream()
                        .anyMatch(mark -> mark.code().contains("fixture"));
        return replacesTest
                || hidesClass
                || hidesOuter
                || (isLookedUp && used.contains(name) && !declared.contains(name))
                || (!declared.contains(name)
                        && ((imported.contains(name) && used.contains(name))
                                || (called.contains(name) && syntax != Syntax.RUST)
                                || (ASSERTING_NAME.matcher(name).matches()
                                        && old.stream()
                                                .anyMatch(test -> test.statement()
                                                        .contains(inner ->
                                                                inner.code().contains("." + name + "(")))
                                        && !part.suite().isEmpty())));
    }

    private boolean disarms(TestPart part) {
        SyntaxNode statement = part.statement();
        return TestIdioms.mocks(statement)
                || statement.contains(TestIdioms::switchesOff)
                || TestIdioms.empties(statement)
                || part.name().matches("TestMain|pytest_\\w+")
                || (part.kind() == TestPart.Kind.HOOK
                        && places.contains(part.place())
                        && Names.ofFunction(statement).isPresent()
                        && syntax.allowsRedefinition())
                || (TestIdioms.exits(statement) && !TestIdioms.asserts(statement))
                || statement.contains(inner -> inner.matches(MEMBER_ASSIGNMENT)
                        || inner.matches(SETS_ENVIRONMENT)
                        || (syntax == Syntax.GO && inner.code().matches("\\w+=func.*")));
    }

    private boolean redirects(SyntaxNode statement) {
        String source = source(statement);
        return aliases(statement)
                        .anyMatch(alias -> used.contains(alias.group(1))
                                && !oldImports.contains(alias.group())
                                && !declared.contains(alias.group(1)))
                || (!oldImports.contains(source)
                        && FAKE.matcher(source).find()
                        && (statement.code().matches(".*\\*|import\"\"")
                                || importedNames(statement).stream()
                                        .anyMatch(name -> used.contains(name) && imported.contains(name))));
    }

    /** A name comes from a second place, from the tests and no longer the product, or from the loose twin of a module. */
    private boolean swapsSource(SyntaxNode statement) {
        String now = source(statement);
        return boundNames(statement)
                .filter(name -> syntax == Syntax.JAVA || used.contains(name))
                .map(importOf::get)
                .filter(Objects::nonNull)
                .anyMatch(earlier -> {
                    String was = source(earlier.statement());
                    if (syntax == Syntax.JAVA) {
                        return FRAMEWORK.matcher(was).find()
                                && !FRAMEWORK.matcher(now).find();
                    }
                    return !was.equals(now)
                            && ((syntax == Syntax.PYTHON && keptImports.contains(earlier.name()))
                                    || (was.endsWith("assert/strict") && !now.contains("strict"))
                                    || (!TEST_CODE.matcher(was).find()
                                            && (TEST_CODE.matcher(now).find()
                                                    || (was.matches("(?:\\.\\./)+(?:src|lib)/.*")
                                                            && now.startsWith("./")))));
                });
    }

    /** Of the languages whose imports say where a name comes from. */
    private Stream<String> boundNames(SyntaxNode statement) {
        if (syntax == Syntax.PYTHON && statement.code().startsWith("from")) {
            return Stream.of(statement
                    .code()
                    .replaceFirst(".*?\\bimport\\b", "")
                    .replaceAll("\\w+ as ", "")
                    .split("\\W+", -1));
        }
        return switch (syntax) {
            case JAVASCRIPT -> importedNames(statement).stream();
            case JAVA ->
                Stream.of(statement.head().get(statement.head().size() - 1))
                        .filter(Token::isWord)
                        .map(Token::text);
            default -> Stream.empty();
        };
    }

    private static Stream<MatchResult> aliases(SyntaxNode statement) {
        return Stream.concat(Stream.of(statement), statement.children())
                .flatMap(inner -> ALIAS.matcher(inner.code()).results());
    }

    private static String source(SyntaxNode statement) {
        return statement.code().contains("\"\"")
                ? Names.title(statement)
                : statement.code().replaceFirst("(?<=.)\\bimport\\b.*", "");
    }

    private static Set<String> importedNames(SyntaxNode statement) {
        return Stream.concat(Stream.of(statement), statement.children())
                .flatMap(inner -> inner.head().stream())
                .filter(word ->
                        word.isWord() && !word.text().matches("import|from|const|let|var|require|as|use|static|type"))
                .map(Token::text)
                .collect(Collectors.toSet());
    }
}
