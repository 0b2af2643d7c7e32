package sheldon.proof;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a line of a test runner's or a compiler's output is worth to someone who asks why it failed. */
enum OutputLineKind {
    /** A test that passed, progress, or a stack frame in a library. */
    NOISE(
            "^\\W*$",
            "^\\s*\\d+: (?:core::|std::|__rustc|<fn)",
            "^\\s*(?:[✓✔√]|ok\\b|PASS\\b|--- (?:PASS|SKIP)|=== (?:RUN|PAUSE|CONT))",
            "(?: PASSED\\b|\\.\\.\\. ok$)",
            "^\\S+ [.sxXFE]+ +\\[ *\\d+%]$",
            "^\\s*(?:Compiling|Downloading|Downloaded) ",
            "^\\s*(?:at|❯|File) .*(?:node_modules|node:|site-packages|/lib/python|/rustc/|<anonymous>\\)$)",
            "^\\s*at (?:java|jdk|org\\.junit|org\\.apache\\.maven)\\."),
    /** A failed assertion or a compiler's error. */
    CAUSE(
            "^E {2,}\\S",
            "Error: [Ee]xpected",
            "Assertion\\w*(?:Error|Exception)",
            "(?i)\\bassert(?:ion)?\\b.{0,80}\\bfailed\\b|\\bfailed asserting\\b",
            "(?i)\\bexpect(?:ed|ing)\\b.{0,200}\\b(?:but|got|to|received|actual|found)\\b",
            "(?i)\\bgot\\b.{0,200}\\b(?:want|expected)",
            "(?i)^\\s*(?:expected|received|actual|left|right|want|got)\\b.{0,20}:",
            "panicked at|^panic:|Failure/Error:",
            "(?:^|[:)-] )(?:fatal )?error(?:\\[\\w+]| [A-Z]+\\d+)?: ",
            "^\\s*\\d+:\\d+ +error ",
            "^\\[ERROR] \\S+:\\[?\\d+"),
    /** The name of a failed test, or an error that may only have been logged. */
    FAILURE(
            "(?:Error|Exception)\\b",
            "\\b(?:FAIL|FAILED|FAILURE|ERROR|FATAL)\\b",
            "^\\s*(?:not ok\\b|[●✕✖×✗]|\\d+\\) )",
            "(?i)\\b(?:error|fatal):|\\bfail(?:ed|ing|ures?)\\b|not found|no such file|denied|refused|timed out|segmentation fault"),
    OTHER("");

    /** What matters stands at the start of a line, and a bound keeps the patterns quick. */
    private static final int MATCHED_CHARACTERS = 300;

    private final Pattern pattern;

    OutputLineKind(String... patterns) {
        pattern = Pattern.compile(Stream.of(patterns).collect(Collectors.joining(")|(?:", "(?:", ")")));
    }

    static OutputLineKind of(String line) {
        String start = line.substring(0, Math.min(line.length(), MATCHED_CHARACTERS));
        return Stream.of(values())
                .filter(kind -> kind.pattern.matcher(start).find())
                .findFirst()
                .orElseThrow();
    }
}
