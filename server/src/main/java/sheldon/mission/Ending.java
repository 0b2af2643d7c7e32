package sheldon.mission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.io.Disk;
import sheldon.io.Failure;
import sheldon.io.Words;
import sheldon.scan.Secrets;

/** Ends a mission without losing any of its work, and gives back its workspace. */
final class Ending {
    private final Step step;
    private final Mission mission;

    Ending(Step step) {
        this.step = step;
        this.mission = step.mission;
    }

    Outcome<Aborted> abort(String reason, boolean deleteBranch) {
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
                            "validations", mission.value(Key.VALIDATION_RUNS).size() + 1, ".md"),
                    "Aborted: " + masked + "\n");
            notes.addAll(end(Words.cut(masked, 2000)));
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
        return mission.holdsWorkspace() && step.workspace().exists() ? new Rescue(step).run() : List.of();
    }

    private List<String> end(String reason) {
        if (step.project.isRepository()) {
            mission.set(
                    Key.LAST_TIP,
                    step.branches()
                            .tip(mission.branch())
                            .map(Branches.Tip::commit)
                            .orElse(null));
        }
        mission.clear(Key.QUEUED, Key.NEEDS_BASE).moveTo(Phase.ABORTED, reason);
        step.save("aborted", reason);
        step.notice("was aborted");
        return release();
    }

    List<String> release() {
        if (!mission.holdsWorkspace()) {
            return List.of();
        }
        if (mission.isSealed()) {
            MissionFolder.readable(step.vault.seal().file(), Vault.Seal.class).ifPresent(this::restoreContract);
        }
        List<String> notes = step.workspace().release();
        step.steps.save(mission);
        notes.forEach(note -> step.folder.log("note", note));
        return notes;
    }

    /** The vault is about to go, and the folder must keep the contract that ran. */
    private void restoreContract(Vault.Seal seal) {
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
            Optional<Path> checkedOut = step.workspace().branchCheckedOutAt();
            if (checkedOut.isPresent()) {
                return Optional.of(
                        "It is checked out in " + checkedOut.get() + ". Switch away from it, then call abort again.");
            }
            notes.add("The branch's tip is kept as "
                    + step.branches().save(mission.id(), "tip", tip.get().commit()) + " until `sheldon gc`.");
            step.branches().delete(tip.get());
            return Optional.empty();
        } catch (Failure e) {
            return Optional.of(Failure.describe(e));
        }
    }
}
