package sheldon.proof.testcode;

import java.util.regex.Pattern;
import sheldon.proof.syntax.SyntaxNode;

/** What statements mean in the usual test frameworks. The patterns match {@link SyntaxNode#code}. */
final class TestIdioms {
    private static final Pattern TEST = Pattern.compile(
            "^(?:await )?(?:[xf]?it|x?test|specify|scenario|example|should|It|Deno\\.test|QUnit\\.test|t\\.test|[ts]\\.Run)"
                    + "(?:\\.\\w+){0,3}(?:\\(|\"\"|\\{}| do\\b)|^Scenario\\b|^@test\"\""
                    + "|\\b(?:def|function|void|func|fun) test\\w*+(?:[({]|$)|^test\\w+\\(\\)\\{}"
                    + "|^func(?: |\\([^()]*\\))(?!TestMain\\()(?:Test|Example|Fuzz|Benchmark)(?![a-z])"
                    + "|^(?:(?:TYPED_)?TEST(?:_[A-Z_]+)?|SCENARIO|SECTION|SUBCASE|BOOST_\\w+_CASE|\\w*test\\w*!)\\(");
    private static final Pattern TEST_ANNOTATION = Pattern.compile(
            "^(?:@|#?\\[)(?:\\w+(?:\\.|::)){0,6}(?:\\w*Test|Test(?:Case\\w*|Method|Factory)|\\w*Fact|\\w*Theory|Property|(?:rs)?test|test_case)\\b");
    private static final Pattern SUITE = Pattern.compile(
            "^(?:RSpec\\.|test\\.)?(?:describe|context|suite|feature|Describe|Context|Feature)\\b(?!\\.|=)"
                    + "|^(?:pub(?:\\(\\w+\\))? ?)?(?:namespace|mod|module|defmodule|impl)\\b");
    private static final Pattern HOOK =
            Pattern.compile("^(?:test\\.)?(?:(?:before|after|around)(?:Each|All)?|setup|teardown)\\b(?!=)"
                    + "|\\b(?:def|function|void|func|fun) (?:(?i:set_?up|tear_?down)\\w*|TestMain|init|pytest_\\w+)\\b"
                    + "|^(?:@|#?\\[)(?:Before\\w*|After\\w*|\\w*SetUp|\\w*Initializer?|ctor)\\b|autouse=True");
    private static final Pattern IMPORT = Pattern.compile(
            "^(?:import\\b(?!\\.)|from[ .][\\w. ]*import\\b|(?:pub(?:\\(\\w+\\))? ?)?use[ \\\\]|(?:global )?using (?!var )|package "
                    + "|#include|require(?:_relative|_once)?\\(?\"\"(?!\\)\\.)|extern crate|namespace [\\w.\\\\]+$|declare\\(|\"\"$)"
                    + "|^(?:const|let|var)\\b[^=]*=require\\(\"\"\\)[.\\w]*$");
    private static final Pattern ASSERTION = Pattern.compile(
            "(?i:assert)|\\b(?:expect\\w*|refute\\w*|verify\\w*|should\\w*|must_\\w+|wont_\\w+|Expect|Should\\w*|Verify\\w*|fail|raises)\\b(?!=|:=|:|,|\\))"
                    + "|\\b(?:EXPECT|REQUIRE|CHECK)\\w*\\(|\\brequire\\.\\w+\\(|\\beqnice!|^\\[](?:$|\\|\\|)|(?:^|\\|)grep\\b|\\|\\|exit [1-9]"
                    + "|^(?:await )?(?:check\\w*|test[_A-Z]\\w*|RUN_TEST|run_?[tT]est|eq|ok|is|is_deeply|(?:deep|strict)?[eE]qual)(?![\\w=.:,\\[])"
                    + "|\\bt\\.(?:Error|Fatal|Fail|is|not|true|false|ok|same|like|match|throws|\\w*[eE]qual)\\w*\\(");
    private static final Pattern EXIT = Pattern.compile(
            "(?:^|\\)|:|&&|\\|\\||\\b(?:then|else) )(?:return|continue|break|next|goto|exit(?!\\W[1-9])|skip|pending|done\\(\\))(?![\\w.=])"
                    + "|\\b(?:[sS]kip(?:f|Now|Test)?|_?[eE]xit(?!\\([1-9])|xfail|recover|assume\\w+|markTest\\w+)\\(");
    private static final Pattern REPLACEMENT = Pattern.compile(
            "\\b(?:jest|vi|mock|Bun)\\.(?:mock|doMock|spyOn|module|method|unstable_mockModule|retryTimes|stubGlobal)\\("
                    + "|\\.mock(?:Return|Resolved|Implementation)|\\b(?:patch(?:\\.object)?|setattr|mockStatic|mockkObject|mockkStatic)\\((?!\"\",function)"
                    + "|\\.(?:stubs?|and_return|thenReturn)\\b|\\bdoReturn\\(|\\ballow(?:_any_instance_of)?\\(|\\b(?:define_method|class_eval|remove_method|undef_method)\\b"
                    + "|^self\\.assert\\w+=(?!=)|sys\\.modules(?:\\[]=|\\.)|require\\.cache\\[]=|\\bexpect\\.(?:extend|addEqualityTesters)\\(|\\.prototype\\.\\w+=(?!=)");
    private static final Pattern SWITCH_OFF = Pattern.compile(
            "\\b_?[eE]xit!?(?:\\(0?\\)| 0)|^exit!?$|^(?:true|:|return(?: 0)?)$|^set\\+|^trap.*exit|^del |^(?:rescue|except)\\b(?! (?:Import|ModuleNotFound)Error)|^#(?:if 0|if false|undef|define NDEBUG)"
                    + "|^(?:at_exit|atexit\\.|__END__|pytestmark=|collect_ignore|process\\.exitCode=0)|^process\\.(?:on|removeAllListeners)\\(|\\bdef load_tests\\(");
    private static final Pattern EMPTYING = Pattern.compile("^\\w+\\.(?:clear|pop|remove|splice|shift|delete\\w*)\\b");
    private static final Pattern NO_EFFECT = Pattern.compile(
            "^(?:pass$|(?:console\\.\\w+|print(?:ln|f)?!?|System\\.(?:out|err)\\.print\\w*|fmt\\.Print\\w*|t\\.(?:Logf?|Helper|Parallel))\\([^{]*$|#(?:end)?region|#pragma|#nullable)"
                    + "|^(?:@|#!?\\[|\\[)(?:Suppress\\w*|Override|DisplayName|Deprecated|Nullable|allow|expect|derive|doc|rustfmt|Covers\\w+)\\b");
    private static final Pattern SKIP = Pattern.compile(
            "^(?:@|#\\[|\\[)[\\w.]*(?i:skip|disabled|ignore|xfail)|^(?:skip\\b|t\\.Skip|#\\[cfg\\(test\\))");
    private static final Pattern CASES = Pattern.compile(
            "(?i)paramet|params|each|cases?\\b|tests|table|scenarios|examples|samples|inputs|data|source|rows|^for\\b|struct\\{}|^(?:Assertions\\.)?assertAll|^return|\\[]\\.map");
    private static final Pattern EXCEPTIONS =
            Pattern.compile("(?i)skip|ignor|exclu|known|allow|xfail|broken|flaky|expected|want");
    private static final Pattern MORE_CASES = Pattern.compile(
            "^(?:@|#?\\[)[\\w.]*(?:parametrize|Source|Data|DataRow|TestCase|case|example|DataProvider|TestWith)\\b");

    private static final Pattern ROWS = Pattern.compile("^[\\w:]+=\\[]");

    private TestIdioms() {}

    static boolean isTest(SyntaxNode statement) {
        return (statement.matches(TEST)
                        && statement.annotations().stream()
                                .noneMatch(mark -> mark.code().contains("fixture")))
                || statement.annotations().stream().anyMatch(TestIdioms::marksTest);
    }

    static boolean marksTest(SyntaxNode annotation) {
        return annotation.matches(TEST_ANNOTATION);
    }

    /** A group that runs all the tests in it, whatever its name is. */
    static boolean isSuite(SyntaxNode statement) {
        return statement.matches(SUITE);
    }

    /** Code that the runner calls around tests which do not name it. */
    static boolean isHook(SyntaxNode statement) {
        return statement.matches(HOOK) || statement.annotations().stream().anyMatch(mark -> mark.matches(HOOK));
    }

    static boolean isImport(SyntaxNode statement) {
        return statement.matches(IMPORT);
    }

    /** An import that binds no name, as in a file that gathers a suite. */
    static boolean loadsTests(SyntaxNode statement) {
        return statement.code().matches("require\\(\"\"\\)|import\"\"")
                && Names.title(statement).matches("\\./(?!.*(?:help|support|setup|common|env|css)).*");
    }

    static boolean isAssertion(SyntaxNode statement) {
        return statement.matches(ASSERTION);
    }

    static boolean asserts(SyntaxNode statement) {
        return statement.contains(TestIdioms::isAssertion);
    }

    /** Whether it can leave a test before its end. */
    static boolean exits(SyntaxNode statement) {
        return statement.contains(inner -> inner.matches(EXIT));
    }

    /** Whether it puts a mock in place of real code. */
    static boolean isMock(SyntaxNode statement) {
        return statement.matches(REPLACEMENT);
    }

    static boolean mocks(SyntaxNode statement) {
        return statement.contains(TestIdioms::isMock);
    }

    /** Whether it can end a run as a success, or hide tests or failures from the runner. */
    static boolean switchesOff(SyntaxNode statement) {
        return statement.matches(SWITCH_OFF);
    }

    static boolean empties(SyntaxNode statement) {
        return statement.matches(EMPTYING);
    }

    static boolean hasNoEffect(SyntaxNode statement) {
        return statement.matches(NO_EFFECT);
    }

    /** Without a skip, more is tested. */
    static boolean mayBeRemoved(SyntaxNode statement) {
        return hasNoEffect(statement) || statement.matches(SKIP);
    }

    /** Whether its lists hold test cases, and not expected values or cases to leave out. */
    static boolean listsCases(SyntaxNode statement) {
        return statement.matches(CASES)
                && (!statement.matches(EXCEPTIONS) || statement.code().startsWith("for"))
                && (!isAssertion(statement) || statement.code().contains("assertAll") || statement.matches(ROWS));
    }

    static boolean mayBeAdded(SyntaxNode annotation) {
        return hasNoEffect(annotation)
                || (annotation.matches(MORE_CASES)
                        && annotation.blocks().stream()
                                .noneMatch(rows -> rows.statements().isEmpty()));
    }
}
