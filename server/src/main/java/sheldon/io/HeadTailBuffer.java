package sheldon.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Keeps the start and the end of a stream in bounded memory. */
public final class HeadTailBuffer extends OutputStream {
    private final int headSize;
    private final int tailSize;
    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private byte[] ring = new byte[0];
    private long afterHead;

    public HeadTailBuffer(int bytes) {
        headSize = bytes / 4;
        tailSize = bytes - headSize;
    }

    @Override
    public synchronized void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        int done = Math.min(length, headSize - head.size());
        head.write(bytes, offset, done);
        if (done < length && ring.length == 0) {
            ring = new byte[tailSize];
        }
        while (done < length) {
            int at = (int) (afterHead % tailSize);
            int part = Math.min(length - done, tailSize - at);
            System.arraycopy(bytes, offset + done, ring, at, part);
            done += part;
            afterHead += part;
        }
    }

    public synchronized boolean isCut() {
        return afterHead > tailSize;
    }

    /** What was kept. At a cut, the broken word is left out too, since half a secret would escape masking. */
    public String text() {
        return textAround("");
    }

    /** What was kept, with these lines at the cut if there is one. */
    public synchronized String textAround(String lines) {
        if (!isCut()) {
            var all = new ByteArrayOutputStream();
            all.writeBytes(head.toByteArray());
            all.write(ring, 0, (int) afterHead);
            return all.toString(UTF_8);
        }
        int at = (int) (afterHead % tailSize);
        var tail = new ByteArrayOutputStream();
        tail.write(ring, at, tailSize - at);
        tail.write(ring, 0, at);
        return head.toString(UTF_8).replaceFirst("\\S{1,200}\\z", "") + "\n[… about " + (afterHead - tailSize)
                + " bytes cut …]\n" + lines + tail.toString(UTF_8).replaceFirst("^\\S{1,200}", "");
    }
}
