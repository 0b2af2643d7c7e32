package sheldon.proof.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.scan.Keywords;

/** How each language's test runners are told to skip a test, or to run only some. */
enum SkipSyntax {
    JVM(
            "java kt kts scala groovy",
            "@(?:[\\w.]{1,60}\\.)?(?:Disabled\\w*|Enabled(?:If|On|For|In)\\w*|IgnoreIf|IgnoreRest|PendingFeature)\\b"
                    + "|@(?:[\\w.]{1,60}\\.)?Ignore\\b|\\b(?:assume(?:True|False|That|NotNull)|assumingThat|Assumptions\\.abort)\\("
                    + "|@Test\\(.{0,200}enabled ?= ?false|\\.config\\(enabled ?= ?false|new SkipException\\("
                    + "|^x(?:it|test|describe|context|should)\\("),
    JAVASCRIPT(
            "js jsx mjs cjs ts tsx mts cts",
            "(?<![\\w.])(?:it|test|describe|context|suite|specify|QUnit|Deno\\.test)(?:\\.\\w+){0,2}"
                    + "(?:\\.|\\[['\"])(?:skip|only|todo|skipIf|runIf|fixme|failing|fails|ignore)\\b"
                    + "|^(?:x(?:it|test|describe|context|specify)|f(?:it|describe))(?:\\.each\\b|\\( ?(?:['\"`]|$))"
                    + "|\\b(?:this|t|ctx|context)\\.(?:skip|todo)\\((?:\\)|['\"`])|^pending\\("
                    + "|[{,] ?(?:skip|only|todo): ?(?:true|['\"`]).{0,200}\\} ?, ?(?:async|function|\\(|\\w+ ?=>)"),
    PYTHON(
            "py",
            "\\bmark\\.(?:skip|skipif|xfail|only)\\b|\\bpytest\\.(?:skip|xfail|importorskip|exit)\\("
                    + "|^@(?:unittest\\.)?(?:skip|skipIf|skipUnless|expectedFailure)\\b|\\.skipTest\\("
                    + "|\\braise (?:unittest\\.)?SkipTest\\b|\\b__test__ ?= ?False|^__doctest_skip__"),
    GO("go", "\\b(?:t|b|f|tb|T\\(\\))\\.Skip(?:f|Now)?\\(|^[FXP](?:It|Describe|Context|When|Entry)\\(|^Skip\\(\""),
    RUST("rs", "#\\[ignore\\b|#\\[cfg_attr\\(.{0,200}\\bignore\\b|#!?\\[cfg\\((?:any\\(\\)|false)\\)"),
    RUBY(
            "rb",
            "^(?:RSpec\\.)?(?:x(?:it|describe|context|specify|example|scenario|feature)|f(?:it|describe|context))[ (]"
                    + "|(?:^|; ?|\\bdo |\\{ )(?:skip|pending|omit)(?:$|[;(]| (?:['\"}]|if\\b|unless\\b|do\\b))"
                    + "|^(?:RSpec\\.)?(?:it|describe|context|specify|scenario)\\b.{0,300}"
                    + ", ?(?::(?:skip|focus|pending)\\b|(?:skip|focus|pending):)"),
    DOTNET(
            "cs fs vb",
            "[\\[,] ?<?(?:Ignore|Explicit)(?:Attribute)? ?[\\](,>]|(?:Fact|Theory|Data|TestCase)\\(.{0,200}\\b(?:Skip|Ignore) ?="
                    + "|\\bAssert\\.(?:Ignore|Inconclusive|Skip\\w*|Pass)\\(|\\bSkip\\.If(?:Not)?\\("),
    SWIFT(
            "swift",
            "\\bXCTSkip(?:If|Unless)?\\(|\\bXCTExpectFailure\\b|\\bwithKnownIssue\\b"
                    + "|@(?:Test|Suite)\\(.{0,200}\\.(?:disabled|enabled)\\b|^[xf](?:it|describe|context)\\(\""),
    C("c cc cpp cxx", "\\bGTEST_SKIP\\(|\\bTEST\\w*\\(.{0,200}\\bDISABLED_|\\bTEST_IGNORE\\w*\\("),
    PHP("php", "\\bmarkTest(?:Skipped|Incomplete)\\("),
    SHELL("bats", "^skip\\b"),
    GHERKIN("feature", "^@(?:skip|ignore|wip|only|focus)\\b");

    /** No line matches a pattern without one of these, and most lines have none. */
    private static final Keywords<String> HINTS = new Keywords<>(
            List.of(
                    ("skip only todo ignore disabled enabled pending assum fixme fail runif __test__ focus explicit omit"
                                    + " inconclusive assert.pass knownissue incomplete pytest.exit #[cfg #![cfg @wip xit fit pit"
                                    + " xtest xshould describe context specify xexample xscenario xfeature when( entry(")
                            .split(" ", -1)),
            List::of);

    private static final Pattern COMMENT = Pattern.compile("//|/\\*(?!.*\\*/.)|\\* |#(?!!?\\[)");

    /** Checks do not run on Windows, so this skips nothing that they would see. */
    private static final Pattern ON_WINDOWS = Pattern.compile(
            "skip[iI]f\\((?:(?:IS_)?WIN(?:DOWS)?|isWindows|(?:sys|process)\\.platform ===? ['\"]win32['\"]|os\\.name == ['\"]nt['\"])[,)]|@DisabledOnOs\\((?:OS\\.)?WINDOWS\\)$");

    private final String extensions;
    private final Pattern marker;

    SkipSyntax(String extensions, String marker) {
        this.extensions = " " + extensions + " ";
        this.marker = Pattern.compile(marker);
    }

    static Optional<SkipSyntax> of(String path) {
        String extension = " " + path.substring(path.lastIndexOf('.') + 1) + " ";
        return Arrays.stream(values())
                .filter(language -> language.extensions.contains(extension))
                .findFirst();
    }

    /** Whether a line, without its indent, holds a marker outside a comment and a string. */
    boolean marks(String line) {
        if (this == GO && line.matches("// ?(?:go:build|\\+build) .*")) {
            return !line.matches(".*build (?:go1\\.\\d\\d?|!windows|unix)");
        }
        if (!HINTS.anyIn(line)
                || COMMENT.matcher(line).lookingAt()
                || ON_WINDOWS.matcher(line).find()) {
            return false;
        }
        Matcher found = marker.matcher(line);
        int quote = 0;
        for (int at = 0; found.find(); ) {
            for (; at < found.start(); at++) {
                char c = line.charAt(at);
                if (c == '\\') {
                    at++;
                } else if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
                    quote = c == quote ? 0 : c;
                }
            }
            if (quote == 0) {
                return true;
            }
        }
        return false;
    }
}
