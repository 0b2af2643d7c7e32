package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import sheldon.io.Exec;

/** Keeps so many characters of an output, from an offset on. */
final class PageReader implements Exec.Sink {
    private final long offset;
    private final int size;
    private final StringBuilder text = new StringBuilder();

    PageReader(long offset, int size) {
        this.offset = offset;
        this.size = size;
    }

    @Override
    public void read(InputStream in) throws IOException {
        var reader = new InputStreamReader(in, UTF_8);
        char[] buffer = new char[8192];
        long position = 0;
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            int skip = (int) Math.min(count, Math.max(0, offset - position));
            text.append(buffer, skip, Math.min(count - skip, size + 1 - text.length()));
            position += count;
        }
    }

    Diffs.Page page() {
        return text.length() <= size
                ? new Diffs.Page(text.toString(), false)
                : new Diffs.Page(
                        text.substring(0, size > 0 && Character.isLowSurrogate(text.charAt(size)) ? size - 1 : size),
                        true);
    }
}
