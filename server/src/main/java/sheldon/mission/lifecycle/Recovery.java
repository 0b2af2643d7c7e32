package sheldon.mission.lifecycle;

import sheldon.io.Disk;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.landing.BaseUpdate;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceRelease;

/** Before any step: finishes or undoes the one that a crash cut short. Each of those records its intent first. */
final class Recovery {
    private final LockedMission locked;
    private final Mission mission;
    private final Workspace workspace;
    private final WorkspaceRelease release;
    private final WorkspaceRunner runner;
    private final BaseUpdate baseUpdate;
    private final Start start;

    Recovery(
            LockedMission locked,
            Workspace workspace,
            WorkspaceRelease release,
            WorkspaceRunner runner,
            BaseUpdate baseUpdate,
            Start start) {
        this.locked = locked;
        this.workspace = workspace;
        this.release = release;
        this.runner = runner;
        this.baseUpdate = baseUpdate;
        this.start = start;
        this.mission = locked.state();
    }

    void run() {

        if (mission.holdsWorkspace()) {
            if (mission.isolation() == Isolation.WORKTREE) {
                workspace.repairWorktree();
            }
            locked.sealed().run().find().ifPresent(run -> runner.recover(run));
        }
        if (mission.isStarting()) {
            start.undo(mission.isQueued(), null);
        }
        // Not before the start is undone, which reads off it when the checks were killed.
        Disk.delete(locked.folder().runningFile());
        baseUpdate.recover();
        if (mission.owesWorkspace()) {
            release.afterEnd();
        }
    }
}
