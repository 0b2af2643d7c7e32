package sheldon.proof.signal;

import java.util.HashMap;
import java.util.Map;
import sheldon.git.Change;
import sheldon.git.DiffListener;
import sheldon.io.DisplayText;

/** Where each file first differs, and by how many lines. */
final class FirstChangedLines implements DiffListener {
    private static final class Tally {
        private int first;
        private int added;
        private int removed;
    }

    private final Map<String, Tally> tallies = new HashMap<>();

    @Override
    public void added(Change change, int line, String text) {
        tally(change, line).added++;
    }

    @Override
    public void removed(Change change, int line, String text) {
        tally(change, line).removed++;
    }

    int firstLine(Change change) {
        return change.kind() == Change.Kind.DELETED ? 0 : of(change).first;
    }

    /** "2 lines added, none removed". */
    String size(Change change) {
        Tally tally = of(change);
        return tally.added + tally.removed == 0
                ? "its mode is now " + change.mode()
                : DisplayText.count(tally.added, "line") + " added, " + (tally.removed == 0 ? "none" : tally.removed)
                        + " removed";
    }

    private Tally of(Change change) {
        return tallies.getOrDefault(change.path(), new Tally());
    }

    private Tally tally(Change change, int line) {
        Tally tally = tallies.computeIfAbsent(change.path(), path -> new Tally());
        tally.first = tally.first == 0 ? line : tally.first;
        return tally;
    }
}
