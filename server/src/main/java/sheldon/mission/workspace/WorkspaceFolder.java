package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import sheldon.git.FileRules;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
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
        if (mission.isolation() == Isolation.CHECKOUT) {
            return project.root();
        }
        var folder = new MissionFolder(project, mission.id());
        return mission.holds(project.relative(folder.oldWorktree())) ? folder.oldWorktree() : folder.worktree();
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
            throw locked.refusal("its worktree is gone, and could not be made again. Its commits are on "
                    + mission.branch() + ". Call abort, then create with from=" + mission.id() + ".");
        }
        return new WorkingCopy(project.git().in(root()), new FileRules(this::isDisposable, path -> false));
    }

    /** In the user's checkout, that is only what a check left behind and nobody has changed since. */
    private boolean isDisposable(String path) {
        return mission.isolation() == Isolation.WORKTREE
                || locked.sealed()
                        .knownOwnership()
                        .filter(known -> known.leftovers().contains(path) && !known.isByHand(root().resolve(path)))
                        .isPresent();
    }

    public long now() {
        return FileClock.now(locked.folder().path());
    }
}
