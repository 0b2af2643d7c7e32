package sheldon.mission.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheldon.git.Change;
import sheldon.git.DiffListener;

/** What the probes need of the work's diff. It listens to the reading that the signals make, so it starts no git. */
final class WorkDiff implements DiffListener {
    final List<Change> changes = new ArrayList<>();
    /** Each changed path with its first added line; 0 if it has none. */
    final Map<String, Integer> firstLines = new LinkedHashMap<>();

    @Override
    public void change(Change change) {
        changes.add(change);
        firstLines.put(change.path(), 0);
    }

    @Override
    public void added(Change change, int line, String text) {
        firstLines.replace(change.path(), 0, line);
    }
}
