package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.Worktrees;
import sheldon.io.RefusalException;
import sheldon.mission.state.StateField;
import sheldon.mission.store.LockedMission;

/** Removes a mission's worktree, once everything in it that git does not ignore is kept somewhere else. */
final class WorktreeRemoval {
    private final LockedMission step;
    private final Workspace workspace;

    WorktreeRemoval(LockedMission step) {
        this.step = step;
        this.workspace = new Workspace(step);
    }

    /** The notes get the refs that things are kept under. */
    void run(List<String> notes) {
        // No Worker has been in a worktree whose mission is still starting.
        if (workspace.exists() && !step.mission.has(StateField.STARTING)) {
            WorkingCopy tree = workspace.tree();
            Status status = tree.status();
            var keeper = new SavedRefs(step);
            Stream.concat(
                            tree.leftBehind().stream(),
                            status.branch() == null ? Stream.of(status.head()) : Stream.empty())
                    .distinct()
                    .flatMap(commit -> keeper.pin(commit).stream())
                    .forEach(ref -> notes.add("The commits of a detached HEAD are kept as " + ref + "."));
            keeper.snapshot(status, tree.dirty(status))
                    .ifPresent(ref -> notes.add("The worktree's uncommitted files are kept as " + ref + "."));
            if (holdsOtherRepositories(status)) {
                throw new RefusalException(workspace.root()
                        + " holds work in a submodule or a nested repository, which only that folder has."
                        + " Save it, then remove the worktree.");
            }
        }
        new Worktrees(step.project).remove(workspace.root());
    }

    private boolean holdsOtherRepositories(Status status) {
        Path root = workspace.root();
        return status.changed().stream().anyMatch(Status.Entry::submodule)
                || status.untracked().stream().anyMatch(path -> path.endsWith("/"))
                || status.ignored().stream()
                        .anyMatch(path -> Files.exists(root.resolve(path).resolve(".git")))
                || new Diffs(step.project.git())
                        .changes(step.mission.baseCommit(), status.head()).stream()
                                .anyMatch(change -> change.isSubmodule() && change.kind() != Change.Kind.DELETED);
    }
}
