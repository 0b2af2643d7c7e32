package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.io.ShellQuote;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.FileClock;

/** Where a mission's work is done: the user's checkout, or a worktree of its own. */
public final class WorkspaceFolder {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;

    public WorkspaceFolder(LockedMission locked, Project project) {
        this.locked = locked;
        this.project = project;
        this.mission = locked.state();
    }

    public static Path rootOf(Project project, Mission mission) {
        return mission.isolation() == Isolation.CHECKOUT
                ? project.root()
                : new MissionFolder(project, mission.id()).worktree();
    }

    public Path root() {
        return rootOf(project, mission);
    }

    /** Without its .git file, git would take a worktree's folder for part of the user's checkout. */
    public boolean exists() {
        return Files.exists(root().resolve(".git"));
    }

    public WorkingCopy tree() {
        if (!exists()) {
            throw locked.refusal("its worktree is gone. Its commits are on " + mission.branch()
                    + ": bring it back with `git worktree add --force " + ShellQuote.word(root().toString()) + " "
                    + mission.branch() + "`, or abort the mission.");
        }
        return new WorkingCopy(project.git().in(root()));
    }

    public long now() {
        return FileClock.now(locked.folder().path());
    }
}
