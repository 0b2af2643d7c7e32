package sheldon.mission.workspace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;

/** Gives back the user's checkout, or removes the mission's worktree. */
public final class WorkspaceRelease {
    private final LockedMission locked;
    private final Mission mission;
    private final WorkspaceFolder place;

    private final Workspace workspace;
    private final UserFileFilter userFiles;
    private final WorktreeRemoval removal;

    public WorkspaceRelease(
            LockedMission locked,
            WorkspaceFolder place,
            Workspace workspace,
            UserFileFilter userFiles,
            WorktreeRemoval removal) {
        this.locked = locked;
        this.place = place;

        this.workspace = workspace;
        this.userFiles = userFiles;
        this.removal = removal;
        this.mission = locked.state();
    }

    /** For a mission that has ended. It saves the state. */
    public void afterEnd() {
        if (!mission.holdsWorkspace()) {
            return;
        }
        if (mission.isSealed()) {
            locked.sealed().seal().findIfSound().ifPresent(this::restoreContract);
        }
        release();
        locked.save();
    }

    /** Gives the workspace back. It cannot fail: what stands in the way stays where it is, and the notes name it. */
    public void release() {
        try {
            if (isCheckout()) {
                workspace.saveCommits();
                giveBackCheckout();
                bringBackFiles();
                if (mission.isStarting()) {
                    CheckLeftovers.note(locked, place.root());
                }
            } else {
                removal.run();
            }
        } catch (SheldonException e) {
            locked.note((isCheckout() ? "The checkout could not go back to " + returnsTo() : "The worktree was kept")
                    + ": " + e.getMessage());
        }
        locked.edit().releaseWorkspace();
    }

    private void bringBackFiles() {
        if (mission.isStarting() || locked.sealed().knownOwnership().isEmpty()) {
            return;
        }
        List<String> restored = userFiles.bringBack();
        if (!restored.isEmpty()) {
            locked.note("The person's untracked files were gone, and are put back from the Worker's commits: "
                    + DisplayText.list(restored) + ".");
        }
    }

    private String returnsTo() {
        return mission.returnsTo().orElse("").replaceFirst("^refs/heads/", "");
    }

    private void giveBackCheckout() {
        WorkingCopy tree = place.tree();
        Status status = tree.status();
        String target = returnsTo();
        if (status.isOn(target) || (status.branch() == null && status.head().equals(target))) {
            return;
        }
        if (status.branch() != null && !status.isOn(mission.branch())) {
            locked.note("The checkout stays on " + status.branch() + ", to which someone has switched it.");
            return;
        }

        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            throw new RefusalException(
                    "a " + operation.get() + " is in progress in it. Finish or abort that, then switch.");
        }
        WorkingCopy leaving = tree.leavingAlone(staying(status));
        if (mission.returnsTo().orElseThrow().equals(target)) {
            leaving.detachAt(target);
        } else {
            workspace.switchTo(leaving, target);
        }
        if (!status.edits().isEmpty()) {
            locked.note("Uncommitted edits stay in the checkout: " + DisplayText.list(status.edits()) + ".");
        }
    }

    /** The user's files in the Worker's commits, and a submodule that was changed. After an abort also each edit, which the Worker's commits would otherwise hold up. */
    private List<String> staying(Status status) {
        if (mission.isStarting() || locked.sealed().knownOwnership().isEmpty()) {
            return List.of();
        }
        userFiles.unstage(status);
        Set<String> submodules = status.changed().stream()
                .filter(Status.Entry::submodule)
                .map(Status.Entry::path)
                .collect(Collectors.toSet());
        return Stream.concat(
                        userFiles.committed(status.head()).stream(),
                        status.edits().stream()
                                .filter(path -> mission.phase() == Phase.ABORTED || submodules.contains(path)))
                .toList();
    }

    /** The sealed store is about to go, and the folder must keep the contract that ran. */
    private void restoreContract(SealedStore.Seal seal) {
        if (mission.phase() == Phase.DONE) {
            locked.contractFile().revealAll(seal.contract());
        }
        locked.contractFile().reset(seal.contract());
    }

    private boolean isCheckout() {
        return mission.isolation() == Isolation.CHECKOUT;
    }
}
