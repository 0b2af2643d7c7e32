package sheldon.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.scan.Keywords;

/** How many tests a command reported. Several summaries in one output, as from a build's modules, are added up. */
public record TestCounts(int passed, int failed, int skipped) {
    private static final TestCounts ZERO = new TestCounts(0, 0, 0);

    /** Empty where no known runner printed a summary. Give it all of the output: a shortened one may lack some. */
    public static Optional<TestCounts> of(String output) {
        var counter = new Counter();
        byte[] bytes = output.getBytes(UTF_8);
        counter.write(bytes, bytes.length);
        return total(List.of(counter));
    }

    /** The counts of one command's streams, once they have ended. */
    static Optional<TestCounts> total(List<Counter> streams) {
        streams.forEach(Counter::endLine);
        return sum(streams.stream().map(stream -> stream.summaries))
                .or(() -> sum(streams.stream().map(stream -> stream.singleTests)))
                .map(all -> new TestCounts(Math.max(0, all.passed), all.failed, all.skipped));
    }

    private static Optional<TestCounts> sum(Stream<Optional<TestCounts>> counts) {
        return counts.flatMap(Optional::stream).reduce(TestCounts::plus);
    }

    private TestCounts plus(TestCounts more) {
        return new TestCounts(passed + more.passed, failed + more.failed, skipped + more.skipped);
    }

    int all() {
        return passed + failed + skipped;
    }

    /** "694 passed, 69 skipped". */
    public String describe() {
        return passed + " passed" + (failed == 0 ? "" : ", " + failed + " failed")
                + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }

    /** Counts one stream as it goes by, so that output of any size is read whole. */
    static final class Counter {
        private static final int LONGEST_LINE = 400;
        private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;?]*+[a-zA-Z]");

        /** No summary is without one of these, and most other lines have none. */
        private static final Keywords<String> HINTS = new Keywords<>(
                List.of("pass", "fail", "skip", "test", "pending", "todo", "error", "ok ", "deselected"), List::of);

        /** What a build tool prints before each line: Maven's level, or the package's name in a workspace. */
        private static final Pattern PREFIX =
                Pattern.compile("^(?:\\[(?:INFO|WARNING|ERROR|info|error|\\d+)] |[\\w@/.-]+[: ]test[\\w:-]*: )");

        /** Go with -v and TAP have a line for each test. These count only where there is no summary. */
        private static final Pattern SINGLE_TEST = Pattern.compile("--- (?:PASS|FAIL|SKIP): |(?:not )?ok \\d+(?: |$)");

        private static final Pattern SINGLE_SKIP = Pattern.compile("^--- SKIP|(?i)# (?:skip|todo)");

        private final byte[] line = new byte[LONGEST_LINE];
        private int length;
        private Optional<TestCounts> summaries = Optional.empty();
        private Optional<TestCounts> singleTests = Optional.empty();

        synchronized void write(byte[] bytes, int count) {
            for (int i = 0; i < count; i++) {
                if (bytes[i] == '\n' || bytes[i] == '\r') {
                    endLine();
                } else if (length < LONGEST_LINE) {
                    line[length++] = bytes[i];
                }
            }
        }

        private synchronized void endLine() {
            String raw = new String(line, 0, length, UTF_8);
            length = 0;
            if (!HINTS.anyIn(raw)) {
                return;
            }
            String text = PREFIX.matcher(COLOUR.matcher(raw).replaceAll(""))
                    .replaceFirst("")
                    .strip();
            if (SINGLE_TEST.matcher(text).lookingAt()) {
                int skipped = SINGLE_SKIP.matcher(text).find() ? 1 : 0;
                int failed = skipped == 0 && (text.startsWith("not") || text.startsWith("--- FAIL")) ? 1 : 0;
                singleTests = Optional.of(
                        singleTests.orElse(ZERO).plus(new TestCounts(1 - failed - skipped, failed, skipped)));
            } else {
                RunnerSummary.read(text)
                        .ifPresent(found ->
                                summaries = Optional.of(summaries.orElse(ZERO).plus(found)));
            }
        }
    }
}
