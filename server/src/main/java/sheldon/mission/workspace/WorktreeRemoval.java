package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.Worktrees;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;

/** Removes a mission's worktree, once everything in it that could not be made again is kept somewhere else. */
public final class WorktreeRemoval {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    public WorktreeRemoval(LockedMission locked, Project project, WorkspaceFolder place) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.mission = locked.state();
    }

    void run() {
        var worktrees = new Worktrees(project);
        if (!place.exists()) {
            if (Files.notExists(place.root())) {
                worktrees.removeScratch(place.root());
            }
            return;
        }
        WorkingCopy tree = place.tree();
        Status status = tree.status();
        var files = new ArrayList<>(tree.dirty(status));
        files.removeIf(path -> path.endsWith("/"));
        // Nobody has worked in a worktree since its mission began to start.
        if (!mission.isStarting()) {
            if (holdsOtherRepositories(status)) {
                tree.saveFiles(status, files);
                throw new RefusalException(
                        place.root() + " holds work in a submodule or a nested repository, which only that folder has."
                                + " Save it, then remove the worktree.");
            }
            locked.sealed()
                    .knownOwnership()
                    .ifPresent(known -> files.addAll(new IgnoredWork(place.root(), known).in(status)));
        }
        worktrees.remove(tree, status, files);
    }

    private boolean holdsOtherRepositories(Status status) {
        Path root = place.root();
        return status.changed().stream().anyMatch(Status.Entry::submodule)
                || status.untracked().stream().anyMatch(path -> path.endsWith("/"))
                || status.ignored().stream()
                        .anyMatch(path -> Files.exists(root.resolve(path).resolve(".git")))
                || new Diffs(project.git())
                        .changes(mission.baseCommit(), status.head()).stream()
                                .anyMatch(change -> change.isSubmodule() && change.kind() != Change.Kind.DELETED);
    }
}
