package sheldon.proof.testcode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.scan.Secrets;

/**
 * One test, or one other statement of a test file that is outside all tests.
 *
 * @param suite the titles of the classes and groups around it
 * @param conditions whatever around it can keep it from running, such as an {@code if} or an abstract class
 */
record TestPart(Kind kind, String name, List<String> suite, Set<String> conditions, SyntaxNode statement) {
    private static final Pattern INLINE_TESTS =
            Pattern.compile("^#\\[cfg\\((?!not).*\\btest\\b|^if\\(import\\.meta\\.vitest");
    private static final Pattern SELF_TEST =
            Pattern.compile("^if __name__|^if\\(require\\.main|\\b(?:def|function) _?(?:assert|self_?test)");
    private static final Pattern STATIC_ASSERTION = Pattern.compile("^_?[sS]tatic_assert\\(");
    private static final Pattern TAG = Pattern.compile(",:\\w+|,\\w+:\\w*");
    private static final Pattern NOT_RUN = Pattern.compile("\\b(?:abstract|private)\\b");
    private static final Pattern TEST_CLASS = Pattern.compile("Test|Spec|IT$");
    private static final Pattern HAS_PARENT = Pattern.compile("class \\w+(?:\\((?!object\\))\\w|<| extends|:\\w)");

    private static final String NO_PARENT = "no parent class";

    enum Kind {
        TEST,
        HOOK,
        IMPORT,
        DECLARATION,
        /** The head of a class or a group. What it holds are parts of their own. */
        SUITE,
        ANNOTATION,
        OTHER
    }

    static List<TestPart> of(List<SyntaxNode> file) {
        var parts = new ArrayList<TestPart>();
        file.forEach(statement -> collect(statement, List.of(), Set.of(), parts));
        return parts;
    }

    /** The tests inside product code, as Rust and Vitest have them, and functions that are there to assert. */
    static List<SyntaxNode> inline(Stream<SyntaxNode> source) {
        return source.flatMap(statement -> statement.matches(INLINE_TESTS)
                                || statement.annotations().stream().anyMatch(mark -> mark.matches(INLINE_TESTS))
                                || statement.annotations().stream().anyMatch(TestIdioms::marksTest)
                                || statement.matches(STATIC_ASSERTION)
                                || ((TestIdioms.isTest(statement) || statement.matches(SELF_TEST))
                                        && statement.children().anyMatch(TestIdioms::asserts))
                        ? Stream.of(statement)
                        : TestIdioms.isSuite(statement) ? inline(statement.children()).stream() : Stream.empty())
                .toList();
    }

    private static void collect(
            SyntaxNode statement, List<String> suite, Set<String> conditions, List<TestPart> parts) {
        Kind kind = kind(statement);
        String name = switch (kind) {
            case TEST, HOOK, SUITE -> Names.title(statement);
            case DECLARATION -> Names.declaredBy(statement).orElseThrow();
            default -> statement.text();
        };
        if (!TestIdioms.hasNoEffect(statement)) {
            parts.add(new TestPart(kind, name, suite, conditions, statement));
        }
        if (kind == Kind.SUITE) {
            List<String> inner = Stream.concat(suite.stream(), Stream.of(name)).toList();
            Set<String> more =
                    Stream.concat(conditions.stream(), conditionsOf(statement)).collect(Collectors.toSet());
            statement.annotations().stream()
                    .filter(mark -> !TestIdioms.hasNoEffect(mark))
                    .forEach(mark -> parts.add(new TestPart(Kind.ANNOTATION, mark.text(), inner, conditions, mark)));
            statement
                    .children()
                    .forEach(child -> collect(
                            child, inner, isInnerClass(statement, child) ? Set.of("in an inner class") : more, parts));
        }
    }

    /** JUnit passes over an inner class that is not marked. */
    private static boolean isInnerClass(SyntaxNode outer, SyntaxNode child) {
        return Names.ofType(outer).isPresent()
                && Names.ofType(child).isPresent()
                && child.annotations().stream().noneMatch(mark -> mark.code().endsWith("Nested"));
    }

    private static Kind kind(SyntaxNode statement) {
        boolean isType = Names.ofType(statement).isPresent();
        if (!isType && TestIdioms.isTest(statement) && !TestIdioms.isSuite(statement)) {
            return Kind.TEST;
        } else if (TestIdioms.isImport(statement)) {
            return Kind.IMPORT;
        } else if (TestIdioms.isHook(statement)) {
            return Kind.HOOK;
        } else if (!statement.blocks().isEmpty()
                && (isType || TestIdioms.isSuite(statement) || statement.contains(TestIdioms::isTest))) {
            return Kind.SUITE;
        }
        return Names.declaredBy(statement).isPresent() ? Kind.DECLARATION : Kind.OTHER;
    }

    private static Stream<String> conditionsOf(SyntaxNode suite) {
        Optional<String> type = Names.ofType(suite);
        if (type.isEmpty()) {
            return TestIdioms.isSuite(suite)
                    ? TAG.matcher(suite.code()).results().map(MatchResult::group)
                    : Stream.of(suite.text());
        }
        return Stream.of(
                        suite.matches(NOT_RUN) ? "abstract or private" : "",
                        TEST_CLASS.matcher(type.get()).find() ? "" : "not named as a test",
                        suite.matches(HAS_PARENT)
                                        || !suite.code().startsWith("class ")
                                        || !suite.code().endsWith(":{}")
                                ? ""
                                : NO_PARENT)
                .filter(condition -> !condition.isEmpty());
    }

    /** Whether nothing new stands around its later version. A test that needed no class needs no parent class. */
    boolean runsAs(TestPart later) {
        return later.conditions.stream()
                .allMatch(condition ->
                        conditions.contains(condition) || (suite.isEmpty() && condition.equals(NO_PARENT)));
    }

    int line() {
        return statement.line();
    }

    /** The same for the part's other version, wherever that stands in the file. */
    String key() {
        return kind + " " + name;
    }

    /** The same only within one suite. */
    String place() {
        return suite + key();
    }

    String describe() {
        return (kind == Kind.TEST ? "the test `" : "`") + DisplayText.line(Secrets.mask(name), 80) + "`";
    }
}
