package sheldon.proof;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import sheldon.git.Git;
import sheldon.git.HiddenChanges;
import sheldon.git.IndexEntry;
import sheldon.git.Project;
import sheldon.proof.signal.Signal;

/** Tracked files that git calls unchanged, although a fresh checkout of the commit would give something else. */
final class CheckoutMismatches {
    static final String RULE = "not-as-committed";

    private CheckoutMismatches() {}

    /** Only files that changed after this time are read, so the cost follows the work and not the project. */
    static List<Signal> since(long time, Git git, HiddenChanges hiddenChanges) {
        var signals = new ArrayList<Signal>();
        for (IndexEntry entry : hiddenChanges.index()) {
            Path file = git.folder().resolve(entry.path());
            if (!entry.isFile() || FileClock.changed(file) < time || Project.isOwn(entry.path())) {
                continue;
            }
            if (!entry.isAsCheckedOut(git)) {
                signals.add(new Signal(
                        RULE,
                        entry.path(),
                        0,
                        entry.path() + " is not what a checkout of the commit gives, although git sees no change:"
                                + " a clean filter or a kept time stamp hides the difference"));
            } else if (Files.isExecutable(file) && !entry.isExecutable() && keepsModes(git.folder())) {
                signals.add(new Signal(
                        RULE,
                        entry.path(),
                        0,
                        entry.path() + " is executable here but not in the commit, since core.fileMode is off"));
            }
        }
        return signals;
    }

    /** On a Windows drive under WSL every file is executable, git's own too. */
    private static boolean keepsModes(Path workTree) {
        Path dotGit = workTree.resolve(".git");
        return !Files.isExecutable(Files.isDirectory(dotGit) ? dotGit.resolve("HEAD") : dotGit);
    }
}
