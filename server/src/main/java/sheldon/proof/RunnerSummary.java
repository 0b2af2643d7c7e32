package sheldon.proof;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines in which test runners sum up a run. In a pattern, N stands for a number. */
enum RunnerSummary {
    PYTEST(Passed.STATED, "=* ?(?:N [a-z ]+(?:, N [a-z ]+){0,9}|no tests ran) in [\\d.]+ ?s.*"),
    UNITTEST(Passed.THE_REST, "Ran N tests? in [\\d.]+s|(?:OK|FAILED) \\([a-z ]+=N.*\\)"),
    JEST_VITEST_PEST(Passed.STATED, "Tests:? +N (?:passed|failed|skipped|todo).*"),
    MOCHA_PLAYWRIGHT_BUN_AVA(
            Passed.STATED,
            "N (?:tests? )?(?:pass(?:ed|ing)?|fail(?:ed|ing)?|skip(?:ped)?|pending|todo)(?: \\([\\d.]+ ?\\w+\\))?"),
    NODE_TAPE_AUTOMAKE(Passed.STATED, "[#\u2139] (?i:pass|fail|skip(?:ped)?|todo):? +N"),
    DENO(Passed.STATED, "(?:ok|FAILED) \\| N passed.*"),
    MAVEN(Passed.THE_REST, "Tests run: N, +Failures: N(?:, (?:Errors|Skipped|Flakes): N){0,3}"),
    GRADLE(Passed.THE_REST, "N tests? completed, N .*"),
    JUNIT_CONSOLE(Passed.STATED, "\\[ +N tests (?:successful|failed|skipped|aborted) +]"),
    SBT(Passed.STATED, "Tests: succeeded N, .*"),
    CARGO(Passed.STATED, "test result: \\w+\\. N passed; .*|Summary \\[.*] N tests? run: .*"),
    GOTESTSUM(Passed.THE_REST, "DONE N tests?[, ].*"),
    RSPEC_MINITEST_JASMINE_BATS_EXUNIT(
            Passed.THE_REST, "(?:N doctests?, )?N (?:example|run|test|spec)s?, (?:N assertions?, )?N failures?.*"),
    DOTNET(Passed.STATED, "(?:Passed|Failed|Skipped)! +- Failed: +N, .*|Test summary: total: N, .*"),
    PHPUNIT(Passed.THE_REST, "OK \\(N tests?(?:, N assertions?)?\\)|Tests: N, Assertions: N.*"),
    GOOGLETEST(Passed.STATED, "\\[ +(?:PASSED|FAILED|SKIPPED) +] N tests?[.,].*|YOU HAVE N DISABLED TESTS?"),
    CTEST(Passed.THE_REST, "N% tests passed, N tests failed out of N"),
    CATCH(Passed.THE_REST, "All tests passed \\(N assertions? in N test cases?\\)"),
    CATCH_DOCTEST(Passed.STATED, "(?:\\[doctest] )?test cases: +N \\|.*");

    /** Whether a line gives the number that passed, or a total from which the others are taken. */
    private enum Passed {
        STATED,
        THE_REST
    }

    private static final String NUMBER = "\\d{1,8}";
    private static final String PASSED = "pass(?:ed|ing)?|succe(?:eded|ssful)";
    private static final String FAILED = "fail(?:ed|ing|ures?)?|errors?";
    private static final String SKIPPED = "skip(?:s|ped)?|pendings?|todo|ignored|disabled|xfailed|expected failures"
            + "|omissions?|incomplete|excluded|aborted";
    private static final String TOTAL = "(?:doc)?tests?(?: run)?|examples?|runs?|specs?|out of";
    private static final String WORD = "(?<word>" + String.join("|", PASSED, FAILED, SKIPPED, TOTAL) + ")";
    private static final Pattern NUMBER_FIRST = Pattern.compile(
            "\\b(?<number>" + NUMBER + ") (?:tests? (?=pass|fail|skip|todo|succ|abort))?" + WORD + "\\b");
    private static final Pattern WORD_FIRST = Pattern.compile("\\b" + WORD + "[:= \\]]+(?<number>" + NUMBER + ")\\b");

    private final Passed passed;
    private final Pattern shape;

    RunnerSummary(Passed passed, String shape) {
        this.passed = passed;
        this.shape = Pattern.compile(shape.replaceAll("\\bN\\b", Matcher.quoteReplacement(NUMBER)));
    }

    /** What a line adds to the counts. That can be fewer passed, where an earlier line gave the total. */
    static Optional<TestCounts> read(String line) {
        return Arrays.stream(values())
                .filter(summary -> summary.shape.matcher(line).matches())
                .findFirst()
                .map(summary -> summary.counts(line.toLowerCase(Locale.ROOT)));
    }

    private TestCounts counts(String line) {
        int failed = count(line, FAILED);
        int skipped = count(line, SKIPPED);
        return new TestCounts(
                passed == Passed.STATED ? count(line, PASSED) : count(line, TOTAL) - failed - skipped, failed, skipped);
    }

    /** Adds up the numbers beside these words. Commas and bars divide a line, so that a number has one word. */
    private static int count(String line, String words) {
        int sum = 0;
        for (String part : line.split("[,;|(]|(?<=run): (?=\\d+ )|(?= out of)", -1)) {
            Matcher labelled = WORD_FIRST.matcher(part);
            Matcher counted = NUMBER_FIRST.matcher(part);
            boolean hasLabel = labelled.find();
            boolean hasCount = counted.find();
            // In "Tests: 5 passed" and "[ PASSED ] 5 tests", the outcome decides and not the word "tests".
            Matcher found = hasCount && !(hasLabel && counted.group("word").matches(TOTAL)) ? counted : labelled;
            if ((hasLabel || hasCount) && found.group("word").matches(words)) {
                sum += Integer.parseInt(found.group("number"));
            }
        }
        return sum;
    }
}
