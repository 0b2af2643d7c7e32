package sheldon.tui;

import java.time.Instant;
import java.time.ZoneId;

/** What a view is drawn from: the files, the time and its room. */
record RenderContext(BoardSnapshot snapshot, Instant now, ZoneId zone, int width, int height) {
    /** The width of a page, which has a margin on each side. */
    int pageWidth() {
        return Math.max(1, width - 2);
    }
}
