package sheldon.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import sheldon.io.HeadTailBuffer;
import sheldon.io.TerminalCodes;
import sheldon.scan.Secrets;

/** One output stream of a check. Its start and its end are kept; the expectations see all of it, a window at a time. */
final class CheckOutput {
    private static final int WINDOW = 256 << 10;
    /** The longest match that is sure to be found across two windows. */
    private static final int OVERLAP = 16 << 10;

    private final HeadTailBuffer kept;
    private final List<Expectation> expectations;
    private final ByteArrayOutputStream window = new ByteArrayOutputStream();
    private final TestCounts.Counter counter = new TestCounts.Counter();
    private boolean first = true;
    private volatile boolean busy;

    CheckOutput(int keptBytes, List<Expectation> expectations) {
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
        return Secrets.mask(TerminalCodes.strip(kept.text()));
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
