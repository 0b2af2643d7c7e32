package sheldon.git;

import java.util.HashSet;
import java.util.List;
import sheldon.io.Refusal;

/**
 * Takes uncommitted edits in Sheldon's own folders along to another branch. Git refuses to where the two branches hold
 * such a file differently, as when an epic is committed on one only. The files themselves are never touched.
 */
public final class OwnEdits {
    private final WorkTree tree;

    public OwnEdits(WorkTree tree) {
        this.tree = tree;
    }

    public void switchTo(String branch) {
        carryTo(Branches.ref(branch), () -> tree.switchTo(branch));
    }

    public void detachAt(String commit) {
        carryTo(commit, () -> tree.detachAt(commit));
    }

    private void carryTo(String target, Runnable move) {
        try {
            move.run();
        } catch (Refusal refused) {
            Status status = tree.status();
            List<String> paths = inTheWay(status, target);
            if (paths.isEmpty()) {
                throw refused;
            }
            Sidestep.around(tree, status, paths, target, move);
        }
    }

    /** A file with one version staged and another on disk is left out: the staged one would be lost. */
    private List<String> inTheWay(Status status, String target) {
        var edited = new HashSet<>(status.untracked());
        edited.addAll(status.ignored());
        status.changed().stream()
                .filter(entry -> !entry.conflicted() && (!entry.isStaged() || entry.file() == '.'))
                .forEach(entry -> edited.add(entry.path()));
        return new Diffs(tree.git())
                .changes(status.head(), target).stream()
                        .map(Change::path)
                        .filter(path -> Project.isOwn(path) && edited.contains(path))
                        .toList();
    }
}
