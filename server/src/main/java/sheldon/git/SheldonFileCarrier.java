package sheldon.git;

import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.ShellQuote;

/**
 * Takes uncommitted edits in Sheldon's own folders along to another branch. Git refuses to where the two branches hold
 * such a file differently, as when an epic is committed on one only. The files themselves are never touched.
 */
public final class SheldonFileCarrier {
    private final WorkingCopy tree;

    public SheldonFileCarrier(WorkingCopy tree) {
        this.tree = tree;
    }

    public void switchTo(String branch) {
        carryTo(Branches.ref(branch), () -> tree.switchTo(branch));
    }

    public void detachAt(String commit) {
        carryTo(commit, () -> tree.detachAt(commit));
    }

    /** A merge cannot take them along, and git's advice to commit them would put them on the mission's branch. */
    public void startMerge(String commit) {
        try {
            tree.startMerge(commit);
        } catch (RefusalException refused) {
            List<String> incoming = new Diffs(tree.git())
                    .changes("HEAD", commit).stream().map(Change::path).toList();
            List<String> paths = tree.status().changed().stream()
                    .filter(entry -> entry.isStaged() || incoming.contains(entry.path()))
                    .map(Status.Entry::path)
                    .filter(Project::isOwn)
                    .toList();
            if (paths.isEmpty()) {
                throw refused;
            }
            throw new RefusalException(
                    "git cannot merge the base over the person's uncommitted edits of " + DisplayText.list(paths)
                            + ", and they must not be committed on this branch. Ask the person to put them aside with `git -C "
                            + ShellQuote.word(tree.root().toString()) + " stash push -- "
                            + paths.stream().map(ShellQuote::word).collect(Collectors.joining(" "))
                            + "`, then try again. When the mission has ended, `git stash pop` brings them back.");
        }
    }

    private void carryTo(String target, Runnable move) {
        try {
            move.run();
        } catch (RefusalException refused) {
            Status status = tree.status();
            List<String> paths = inTheWay(status, target);
            if (paths.isEmpty()) {
                throw refused;
            }
            SwitchKeepingFiles.around(tree, status, paths, target, move);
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
