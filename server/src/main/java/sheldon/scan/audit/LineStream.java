package sheldon.scan.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import sheldon.io.TextFiles;

/** Streams a file of any size, encoding and line length as lines of bounded size. */
final class LineStream {
    private static final int PIECE = 64 << 10;
    private static final int OVERLAP = 512;

    /** A very long line comes in overlapping pieces. {@code binary} is true once the file has shown that it is no text. */
    @FunctionalInterface
    interface Visitor {
        void line(int number, String text, boolean binary);
    }

    private final char[] buffer = new char[PIECE];
    private final char[] line = new char[PIECE];

    void read(InputStream in, Visitor visitor) throws IOException {
        Reader reader = TextFiles.stream(in);
        int length = 0;
        int number = 1;
        int ascii = 0;
        char previous = 0;
        boolean binary = false;
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            for (int i = 0; i < count; i++) {
                char c = buffer[i];
                if (c == 0) {
                    // After one character, a NUL is wide text that the file's start did not announce, as when
                    // PowerShell appends to a UTF-8 file. After more, it ends a string in a binary file.
                    if (ascii > 1 && length < PIECE - 1) {
                        binary = true;
                        line[length++] = c;
                    }
                    ascii = 0;
                    continue;
                }
                if (c == '\r' || (c == '\n' && previous != '\r')) {
                    visitor.line(number++, new String(line, 0, length), binary);
                    length = 0;
                } else if (c != '\n') {
                    line[length++] = c;
                }
                if (length == PIECE) {
                    length = flush(number, binary, visitor);
                }
                ascii = c >= ' ' && c < 127 ? ascii + 1 : 0;
                previous = c;
            }
        }
        visitor.line(number, new String(line, 0, length), binary);
    }

    /** Cuts between words if it can, so that no value is seen in halves, and answers with how much it kept. */
    private int flush(int number, boolean binary, Visitor visitor) {
        int cut = PIECE;
        while (cut > PIECE / 2 && " \0\",;".indexOf(line[cut - 1]) < 0) {
            cut--;
        }
        visitor.line(number, new String(line, 0, cut), binary);
        int kept = PIECE - cut + OVERLAP;
        System.arraycopy(line, PIECE - kept, line, 0, kept);
        return kept;
    }
}
