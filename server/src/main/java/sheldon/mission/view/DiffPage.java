package sheldon.mission.view;

import org.jspecify.annotations.Nullable;
import sheldon.git.Diffs;
import sheldon.scan.Secrets;

/**
 * Part of a patch, with its secrets masked. Every diff that Sheldon shows is made of these.
 *
 * @param nextOffset where the next page starts in the patch before masking; null on the last page
 */
public record DiffPage(String text, @Nullable Long nextOffset) {
    public static final DiffPage EMPTY = new DiffPage("", null);

    public DiffPage {
        text = Secrets.mask(text);
    }

    /** A page ends with a line, or else with a word, since half a secret would not be masked. */
    public static DiffPage of(Diffs.Page raw, long offset) {
        if (!raw.more()) {
            return new DiffPage(raw.text(), null);
        }
        int end = raw.text().lastIndexOf('\n') + 1;
        if (end == 0) {
            end = raw.text().lastIndexOf(' ') + 1;
        }
        String kept = end == 0 ? raw.text() : raw.text().substring(0, end);
        return new DiffPage(kept, offset + kept.length());
    }

    public boolean hasMore() {
        return nextOffset != null;
    }
}
