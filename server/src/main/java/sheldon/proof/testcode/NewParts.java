package sheldon.proof.testcode;

import java.util.HashSet;
import java.util.List;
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
    private static final Pattern ALIAS = Pattern.compile("\\w+ as (\\w+)");
    private static final Pattern MEMBER_ASSIGNMENT = Pattern.compile(
            "^(?!(?:self|this|cls|module|exports|process\\.env|os\\.environ)\\b)([\\w$]+)(?:\\.[\\w$]+){1,5}=(?!=)");
    private static final Pattern ASSERTING_NAME =
            Pattern.compile("assert\\w*|expect|it|test|describe|run|fail|(?:EXPECT|ASSERT|REQUIRE|CHECK)\\w*");

    private final Syntax syntax;
    private final List<TestPart> old;
    private final Set<String> places;
    private final Set<List<String>> testedSuites = new HashSet<>();
    private final Set<String> imported = new HashSet<>();
    private final Set<String> oldImports = new HashSet<>();
    private final Set<String> called = new HashSet<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> declared = new HashSet<>();

    /** @param kept the parts of the new version that are old ones, in the suites where they now stand */
    NewParts(Syntax syntax, List<TestPart> old, List<TestPart> kept) {
        this.syntax = syntax;
        this.old = old;
        this.places = old.stream().map(TestPart::place).collect(Collectors.toSet());
        testedSuites.add(List.of());
        for (TestPart part : old) {
            if (part.kind() == TestPart.Kind.IMPORT) {
                imported.addAll(importedNames(part.statement()));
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
            case IMPORT -> redirects(statement) ? "gives old tests something else under a name that they use" : "";
        };
        return sentence(part, problem);
    }

    /** For a new file, which acts on old tests only through the process that it shares with them. */
    Optional<Weakening> judgeInNewFile(TestPart part, List<TestPart> file) {
        SyntaxNode statement = part.statement();
        boolean acts = part.suite().isEmpty()
                && switch (part.kind()) {
                    case HOOK -> syntax == Syntax.GO && (part.name().equals("TestMain") || disarms(part));
                    case OTHER ->
                        syntax != Syntax.SHELL
                                && ((TestIdioms.switchesOff(statement)
                                                && !statement.code().startsWith("process.on"))
                                        || statement.code().startsWith("sys.modules")
                                        || assignsToImport(statement, file));
                    case DECLARATION -> syntax == Syntax.PYTHON && TestIdioms.switchesOff(statement);
                    default -> false;
                };
        return sentence(
                part, acts ? "runs in the same process as old tests, and can end it or replace what they test" : "");
    }

    private static boolean assignsToImport(SyntaxNode statement, List<TestPart> file) {
        Matcher assignment = MEMBER_ASSIGNMENT.matcher(statement.code());
        return assignment.find()
                && file.stream()
                        .anyMatch(part -> part.kind() == TestPart.Kind.IMPORT
                                && importedNames(part.statement()).contains(assignment.group(1)));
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
        boolean hidesClass = name.equals("__init__") && !part.suite().isEmpty();
        return replacesTest
                || hidesClass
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
