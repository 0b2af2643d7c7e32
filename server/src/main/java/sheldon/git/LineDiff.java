package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Compares two short texts that need not be in git. */
public final class LineDiff {
    private LineDiff() {}

    /** Every line of both texts, behind a space, a minus or a plus. Spaces at the end of a line do not count. */
    public static List<String> of(String before, String after) {
        var old = new RawText(before.getBytes(UTF_8));
        var now = new RawText(after.getBytes(UTF_8));
        var lines = new ArrayList<String>();
        int done = 0;
        for (Edit edit : new HistogramDiff().diff(RawTextComparator.WS_IGNORE_TRAILING, old, now)) {
            add(lines, " ", now, done, edit.getBeginB());
            add(lines, "-", old, edit.getBeginA(), edit.getEndA());
            add(lines, "+", now, edit.getBeginB(), edit.getEndB());
            done = edit.getEndB();
        }
        add(lines, " ", now, done, now.size());
        return lines;
    }

    private static void add(List<String> lines, String mark, RawText text, int from, int to) {
        IntStream.range(from, to)
                .forEach(i -> lines.add(mark + text.getString(i).stripTrailing()));
    }
}
