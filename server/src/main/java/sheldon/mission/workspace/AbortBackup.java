package sheldon.mission.workspace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.FileVersion;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/**
 * Saves the uncommitted work of a mission that is being aborted. All of it goes under a ref; what is known to be the
 * Worker's also moves to the mission's branch. The rest may be the user's, so it stays where it is.
 */
public final class AbortBackup {
    private final LockedMission locked;
    private final Mission mission;
    private final WorkspaceFolder place;
    private final UserFileFilter userFiles;

    public AbortBackup(LockedMission locked, WorkspaceFolder place, UserFileFilter userFiles) {
        this.locked = locked;
        this.place = place;
        this.userFiles = userFiles;
        this.mission = locked.state();
    }

    public void run() {
        Optional<FileOwnership> known = locked.sealed().knownOwnership();
        if (known.isEmpty()) {
            locked.note("The record of whose files are whose is missing, so every file stays where it is.");
            return;
        }
        WorkingCopy tree = place.tree();
        Status status = tree.status();
        boolean unfinished =
                tree.unfinishedOperation().isPresent() || !status.conflicts().isEmpty();
        // On another branch, or in an operation that began on one, it is the user who is at work.
        boolean missions = status.isOn(mission.branch())
                || (unfinished
                        ? tree.interruptedBranch()
                                .filter(mission.branch()::equals)
                                .isPresent()
                        : status.branch() == null);
        if (missions && !userFiles.unstage(status).isEmpty()) {
            status = tree.status();
        }
        if (!(missions && unfinished) && sweepBranch()) {
            status = tree.status();
        }
        List<String> dirty = Stream.concat(status.edits().stream(), known.get().strays(tree.root(), status).stream())
                .filter(path -> !path.endsWith("/"))
                .toList();
        tree.saveFiles(status, dirty);
        if (!missions) {
            return;
        }
        List<String> workers = workers(dirty);
        if (unfinished) {
            callOff(workers);
            sweepBranch();
        } else if (status.branch() == null) {
            tree.discard(status, workers);
        } else if (!workers.isEmpty()) {
            commit(status, workers);
        }
    }

    private void callOff(List<String> workers) {
        try {
            place.tree().callOff(workers);
        } catch (RefusalException e) {
            // The abort goes on, and what could not be put back stays.
            locked.note(SheldonException.describe(e));
        }
    }

    private boolean sweepBranch() {
        try {
            return userFiles.fromBranch();
        } catch (RefusalException e) {
            // A signer that fails must not stand in the way of an abort. The user's files stay on the disk even so.
            locked.log(EventKind.NOT_SWEPT, SheldonException.describe(e));
            return false;
        }
    }

    /** In the user's checkout: the files that the Worker wrote, unless one has changed since the Worker's last write. */
    private List<String> workers(List<String> dirty) {
        if (mission.isolation() == Isolation.WORKTREE) {
            return dirty;
        }
        Set<String> touched = locked.folder().touched(place.root());
        Set<String> byShell = new ShellEdits(locked.folder(), place.tree()).files();
        long lastWrite = locked.folder().lastTouch();
        return dirty.stream()
                .filter(path -> byShell.contains(path)
                        || (touched.contains(path)
                                && FileVersion.of(place.root().resolve(path)).modifiedNanos() <= lastWrite))
                .toList();
    }

    private void commit(Status status, List<String> files) {
        WorkingCopy tree = place.tree();
        try {
            tree.stage(status, files);
            tree.commit("Unfinished work of an aborted mission", files);
            locked.note(
                    "The Worker's are also committed on " + mission.branch() + ": " + DisplayText.list(files) + ".");
        } catch (SheldonException e) {
            locked.edit().setUnfinished(tree.draftOf(files));
            tree.discard(tree.status(), files);
            locked.note(
                    "A mission that is created with `from` starts with the Worker's. They are not on the branch, since "
                            + SheldonException.describe(e).lines().findFirst().orElse(""));
        }
    }
}
