package sheldon.mission.lifecycle;

import sheldon.git.Worktrees;
import sheldon.io.Disk;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.landing.BaseUpdate;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StateField;
import sheldon.mission.store.LockedMission;

/** Before any step: finishes or undoes the one that a crash cut short. Each of those records its intent first. */
final class Recovery {
    private Recovery() {}

    static void settle(LockedMission step) {
        Mission mission = step.mission;

        if (mission.holdsWorkspace()) {
            if (mission.isolation() == Isolation.WORKTREE) {
                new Worktrees(step.project).reconnect(step.folder.worktree());
            }
            step.vault.run().find().ifPresent(run -> new WorkspaceRunner(step).recover(run));
        }
        if (mission.has(StateField.STARTING)) {
            new Start(step).undo(mission.isQueued(), null);
        }
        // Not before the start is undone, which reads off it when the checks were killed.
        Disk.delete(step.folder.runningFile());
        new BaseUpdate(step).settle();
        if (mission.phase().hasEnded() && mission.holdsWorkspace()) {
            new Abort(step).release();
        }
    }
}
