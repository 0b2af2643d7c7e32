package sheldon.git;

import java.util.HashSet;
import java.util.List;
import sheldon.io.Failure;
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
        try {
            tree.switchTo(branch);
        } catch (Refusal refused) {
            Status status = tree.status();
            List<String> paths = inTheWay(status, Branches.ref(branch));
            if (paths.isEmpty()) {
                throw refused;
            }
            carry(status, paths, branch);
        }
    }

    /** A file with one version staged and another on disk is left out: the staged one would be lost. */
    private List<String> inTheWay(Status status, String target) {
        var edited = new HashSet<>(status.untracked());
        status.changed().stream()
                .filter(entry -> !entry.conflicted() && (!entry.isStaged() || entry.file() == '.'))
                .forEach(entry -> edited.add(entry.path()));
        return new Diffs(tree.git())
                .changes(status.head(), target).stream()
                        .map(Change::path)
                        .filter(path -> Project.isOwn(path) && edited.contains(path))
                        .toList();
    }

    /** Switches by way of a commit that agrees with the target on these paths, so git has nothing to overwrite. */
    private void carry(Status status, List<String> paths, String branch) {
        String between = new History(tree.git())
                .draft(
                        tree.treeWithout(status.head(), paths, Branches.ref(branch)),
                        List.of(status.head()),
                        "Carry Sheldon's files along\n");
        tree.git().run("update-ref", "--no-deref", "HEAD", between, status.head());
        try {
            tree.unstage(paths);
            tree.switchTo(branch);
        } catch (Failure e) {
            String left = status.branch();
            tree.git()
                    .run(
                            left == null
                                    ? new String[] {"update-ref", "--no-deref", "HEAD", status.head()}
                                    : new String[] {"symbolic-ref", "HEAD", Branches.ref(left)});
            tree.unstage(paths);
            throw e;
        }
    }
}
