package sheldon.tui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import sheldon.io.DisplayText;

/** Holds back standard error while the screen is in use, where a log line would be scrawled over the board. */
final class HeldLog implements AutoCloseable {
    private static final int MOST_BYTES = 64 << 10;

    private final PrintStream real = System.err;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream() {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() < MOST_BYTES) {
                super.write(bytes, offset, length);
            }
        }
    };

    HeldLog() {
        System.setErr(new PrintStream(held, true, UTF_8));
    }

    @Override
    public void close() {
        System.setErr(real);
        real.print(DisplayText.visible(held.toString(UTF_8)));
    }
}
