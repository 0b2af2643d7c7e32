package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.AbortBackup;
import sheldon.mission.workspace.Workspace;
import sheldon.scan.Secrets;

/** Ends a mission without losing any of its work, and gives back its workspace. */
public final class Abort {
    private final LockedMission step;
    private final Mission mission;

    public Abort(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
    }

    public StepResult<Aborted> abort(String reason, boolean deleteBranch) {
        if (mission.phase().hasEnded() && !(deleteBranch && mission.phase() == Phase.ABORTED)) {
            throw step.refusal(
                    "it is " + mission.phase() + " already. `sheldon gc` clears away what ended missions leave.");
        }
        var notes = new ArrayList<String>();
        if (!mission.phase().hasEnded()) {
            notes.addAll(rescue());
            String masked = Secrets.mask(reason.strip());
            Disk.write(
                    step.folder.numbered(
                            "validations",
                            mission.value(StateField.VALIDATION_RUNS).size() + 1,
                            ".md"),
                    "Aborted: " + masked + "\n");
            notes.addAll(end(DisplayText.cut(masked, 2000)));
        }
        Optional<String> skipped = deleteBranch ? deleteBranch(notes) : Optional.empty();
        return step.outcome(new Aborted(deleteBranch && skipped.isEmpty(), skipped.orElse(null), notes));
    }

    /** Saves the Worker's uncommitted work, aborts, and returns notes on where things went. */
    List<String> abort(String reason) {
        var notes = new ArrayList<>(rescue());
        notes.addAll(end(reason));
        return notes;
    }

    private List<String> rescue() {
        step.requireWritable();
        return mission.holdsWorkspace() && new Workspace(step).exists() ? new AbortBackup(step).run() : List.of();
    }

    private List<String> end(String reason) {
        if (step.project.isRepository()) {
            mission.set(
                    StateField.LAST_TIP,
                    step.branches()
                            .tip(mission.branch())
                            .map(Branches.Tip::commit)
                            .orElse(null));
        }
        mission.clear(StateField.QUEUED, StateField.NEEDS_BASE).moveTo(Phase.ABORTED, reason);
        step.save(EventKind.ABORTED, reason);
        step.notice("was aborted");
        return release();
    }

    List<String> release() {
        if (!mission.holdsWorkspace()) {
            return List.of();
        }
        if (mission.isSealed()) {
            MissionFolder.readable(step.vault.seal().file(), SealedStore.Seal.class)
                    .ifPresent(this::restoreContract);
        }
        List<String> notes = new Workspace(step).release();
        step.records.save(mission);
        notes.forEach(note -> step.folder.log(EventKind.NOTE, note));
        return notes;
    }

    /** The vault is about to go, and the folder must keep the contract that ran. */
    private void restoreContract(SealedStore.Seal seal) {
        if (!step.folder.holdsContract(seal.contract())) {
            Disk.setAside(step.folder.contract(), "contract.edited.md");
            Disk.write(step.folder.contract(), seal.contract());
        }
    }

    /** Returns why the branch was not deleted, if it was not. */
    private Optional<String> deleteBranch(List<String> notes) {
        try {
            Optional<Branches.Tip> tip = step.branches().tip(mission.branch());
            if (tip.isEmpty()) {
                return Optional.of("There is no branch " + mission.branch() + ".");
            }
            Optional<Path> checkedOut = new Workspace(step).branchCheckedOutAt();
            if (checkedOut.isPresent()) {
                return Optional.of(
                        "It is checked out in " + checkedOut.get() + ". Switch away from it, then call abort again.");
            }
            notes.add("The branch's tip is kept as "
                    + step.branches().save(mission.id(), "tip", tip.get().commit()) + " until `sheldon gc`.");
            step.branches().delete(tip.get());
            return Optional.empty();
        } catch (SheldonException e) {
            return Optional.of(SheldonException.describe(e));
        }
    }
}
