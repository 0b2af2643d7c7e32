package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.AbortBackup;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.mission.workspace.WorkspaceRelease;
import sheldon.scan.Secrets;

/** Ends a mission without losing any of its work, and gives back its workspace. */
public final class Abort {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final Workspace workspace;
    private final AbortBackup backup;
    private final WorkspaceRelease release;

    Abort(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            WorkspaceFolder place,
            Workspace workspace,
            AbortBackup backup,
            WorkspaceRelease release) {
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.workspace = workspace;
        this.backup = backup;
        this.release = release;
        this.mission = locked.state();
    }

    public StepResult<Aborted> abort(String reason, boolean deleteBranch) {
        if (mission.phase().hasEnded() && !(deleteBranch && mission.phase() == Phase.ABORTED)) {
            throw locked.refusal(
                    "it is " + mission.phase() + " already. `sheldon gc` clears away what ended missions leave.");
        }

        if (!mission.phase().hasEnded()) {
            saveUncommitted();
            String masked = Secrets.mask(reason.strip());
            Disk.write(locked.folder().numbered("validations", mission.round(), ".md"), "Aborted: " + masked + "\n");
            end(DisplayText.cut(masked, 2000));
        }
        Optional<String> skipped = deleteBranch ? deleteBranch() : Optional.empty();
        return locked.result(new Aborted(deleteBranch && skipped.isEmpty(), skipped.orElse(null), locked.takeNotes()));
    }

    /** Saves the Worker's uncommitted work, aborts, and returns notes on where things went. */
    List<String> abort(String reason) {
        saveUncommitted();
        end(reason);
        return locked.takeNotes();
    }

    private void saveUncommitted() {
        locked.requireWritable();
        if (mission.holdsWorkspace() && place.exists()) {
            backup.run();
        }
    }

    private void end(String reason) {
        locked.edit()
                .recordAbort(
                        project.isRepository()
                                ? branches.own().map(Branches.Tip::commit).orElse(null)
                                : null);
        locked.move(Transition.ABORT, reason, reason);
        if (!mission.pushes().isEmpty()) {
            locked.note("Its branch on the remote and its pull request are left for the person to close"
                    + mission.pullRequest().map(url -> ": " + url).orElse("."));
        }
        locked.notice("was aborted");
        release.afterEnd();
    }

    /** Returns why the branch was not deleted, if it was not. */
    private Optional<String> deleteBranch() {
        try {
            Optional<Branches.Tip> tip = branches.own();
            if (tip.isEmpty()) {
                return Optional.of("There is no branch " + mission.branch() + ".");
            }
            Optional<Path> checkedOut = workspace.branchCheckedOutAt();
            if (checkedOut.isPresent()) {
                return Optional.of(
                        "It is checked out in " + checkedOut.get() + ". Switch away from it, then call abort again.");
            }

            project.branches().delete(tip.get());
            return Optional.empty();
        } catch (SheldonException e) {
            return Optional.of(SheldonException.describe(e));
        }
    }
}
