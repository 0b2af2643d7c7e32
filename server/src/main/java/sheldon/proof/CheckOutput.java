package sheldon.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.io.HeadTailBuffer;
import sheldon.io.TerminalCodes;
import sheldon.scan.Secrets;

/** One output stream of a check. Its start and its end are kept; the expectations see all of it, a window at a time. */
final class CheckOutput {
    private static final int WINDOW = 256 << 10;
    /** The longest match that is sure to be found across two windows. */
    private static final int OVERLAP = 16 << 10;

    /** How much of a failed command's output is searched for the cause. */
    private static final int SEARCHED_FOR_A_CAUSE = 2 << 20;

    private final int keptBytes;
    private final HeadTailBuffer kept;
    private final HeadTailBuffer searched = new HeadTailBuffer(SEARCHED_FOR_A_CAUSE);
    private final List<Expectation> expectations;
    private final ByteArrayOutputStream window = new ByteArrayOutputStream();
    private final TestCounts.Counter counter = new TestCounts.Counter();
    private boolean first = true;
    private volatile boolean busy;

    CheckOutput(int keptBytes, List<Expectation> expectations) {
        this.keptBytes = keptBytes;
        this.kept = new HeadTailBuffer(keptBytes);
        this.expectations = expectations;
    }

    void read(InputStream in) throws IOException {
        byte[] buffer = new byte[16 << 10];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            busy = true;
            take(buffer, count);
            busy = false;
        }
    }

    TestCounts.Counter counter() {
        return counter;
    }

    boolean isBusy() {
        return busy;
    }

    private synchronized void take(byte[] bytes, int count) {
        kept.write(bytes, 0, count);
        searched.write(bytes, 0, count);
        counter.write(bytes, count);
        if (expectations.stream().allMatch(Expectation::isMet)) {
            return;
        }
        window.write(bytes, 0, count);
        if (window.size() >= WINDOW) {
            search(false);
            byte[] all = window.toByteArray();
            window.reset();
            window.write(all, all.length - OVERLAP, OVERLAP);
            first = false;
        }
    }

    /** Searches what is left, and gives the kept text without colours, and with its secrets masked. */
    synchronized String finish() {
        search(true);
        return clean(kept.text());
    }

    /** As {@link #finish} gives it, with the lines from the cut part that say why the command failed. */
    synchronized String withCause(@Nullable String missedExpect) {
        String ends = clean(kept.text());
        if (!kept.isCut()) {
            return ends;
        }
        Set<String> shown = ends.lines().collect(Collectors.toSet());
        String rest = Pattern.compile("\n")
                .splitAsStream(clean(searched.text()))
                .filter(line -> !shown.contains(line))
                .collect(Collectors.joining("\n"));
        return clean(kept.textAround(OutputExcerpt.of(rest, keptBytes / 8, missedExpect) + "\n"));
    }

    private static String clean(String text) {
        return Secrets.mask(TerminalCodes.strip(text));
    }

    private void search(boolean last) {
        String text = window.toString(UTF_8);
        String plain = TerminalCodes.strip(text);
        boolean decorated = plain.length() < text.length();
        for (Expectation expectation : expectations) {
            expectation.search(plain, first, last);
            if (decorated) {
                expectation.search(text, first, last);
            }
        }
    }
}
