package sheldon.mission.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.SealedStore;

/** Gives back the user's checkout, or removes the mission's worktree. */
public final class WorkspaceRelease {
    private final LockedMission locked;
    private final Mission mission;
    private final WorkspaceFolder place;
    private final SavedRefs savedRefs;
    private final Workspace workspace;
    private final UserFileFilter userFiles;
    private final WorktreeRemoval removal;

    public WorkspaceRelease(
            LockedMission locked,
            WorkspaceFolder place,
            SavedRefs savedRefs,
            Workspace workspace,
            UserFileFilter userFiles,
            WorktreeRemoval removal) {
        this.locked = locked;
        this.place = place;
        this.savedRefs = savedRefs;
        this.workspace = workspace;
        this.userFiles = userFiles;
        this.removal = removal;
        this.mission = locked.state();
    }

    /** For a mission that has ended. It saves the state, and returns notes on what the person should know. */
    public List<String> afterEnd() {
        if (!mission.holdsWorkspace()) {
            return List.of();
        }
        if (mission.isSealed()) {
            MissionFolder.readable(locked.sealed().seal().file(), SealedStore.Seal.class)
                    .ifPresent(this::restoreContract);
        }
        List<String> notes = release();
        locked.save();
        notes.forEach(note -> locked.log(EventKind.NOTE, note));
        return notes;
    }

    /** Gives the workspace back. It cannot fail: what stands in the way stays where it is, and the notes name it. */
    public List<String> release() {
        var notes = new ArrayList<String>();
        try {
            if (isCheckout()) {
                giveBackCheckout(notes);
                bringBackFiles(notes);
                if (mission.isStarting()) {
                    CheckLeftovers.note(locked, place.root());
                }
            } else {
                removal.run(notes);
            }
        } catch (SheldonException e) {
            notes.add((isCheckout() ? "The checkout could not go back to " + returnsTo() : "The worktree was kept")
                    + ": " + e.getMessage());
        }
        locked.edit().releaseWorkspace();
        return notes;
    }

    private void bringBackFiles(List<String> notes) {
        if (mission.isStarting() || locked.sealed().knownSurroundings().isEmpty()) {
            return;
        }
        List<String> restored = userFiles.bringBack();
        if (!restored.isEmpty()) {
            notes.add("The person's untracked files were gone, and are put back from the Worker's commits: "
                    + DisplayText.list(restored) + ".");
        }
    }

    private String returnsTo() {
        return mission.returnsTo().orElse("").replaceFirst("^refs/heads/", "");
    }

    private void giveBackCheckout(List<String> notes) {
        WorkingCopy tree = place.tree();
        Status status = tree.status();
        String target = returnsTo();
        if (status.isOn(target) || (status.branch() == null && status.head().equals(target))) {
            return;
        }
        savedRefs.pin(status).ifPresent(ref -> notes.add("The commits of the detached HEAD are kept as " + ref + "."));
        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            throw new RefusalException(
                    "a " + operation.get() + " is in progress in it. Finish or abort that, then switch.");
        }
        Runnable move = mission.returnsTo().orElseThrow().equals(target)
                ? () -> workspace.detachAt(target)
                : () -> workspace.switchTo(target);
        if (mission.isStarting()) {
            move.run();
        } else {
            userFiles.leave(status, move);
        }
        if (!status.edits().isEmpty()) {
            notes.add("Uncommitted edits stay in the checkout: " + DisplayText.list(status.edits()) + ".");
        }
    }

    /** The sealed store is about to go, and the folder must keep the contract that ran. */
    private void restoreContract(SealedStore.Seal seal) {
        if (!locked.folder().holdsContract(seal.contract())) {
            Disk.setAside(locked.folder().contract(), "contract.edited.md");
            Disk.write(locked.folder().contract(), seal.contract());
        }
    }

    private boolean isCheckout() {
        return mission.isolation() == Isolation.CHECKOUT;
    }
}
