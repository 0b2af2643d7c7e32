package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.Worktrees;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;

/** Removes a mission's worktree, once everything in it that git does not ignore is kept somewhere else. */
public final class WorktreeRemoval {

    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;
    private final SavedRefs savedRefs;

    public WorktreeRemoval(LockedMission locked, Project project, WorkspaceFolder place, SavedRefs savedRefs) {
        this.project = project;
        this.place = place;
        this.savedRefs = savedRefs;
        this.mission = locked.state();
    }

    /** The notes get the refs that things are kept under. */
    void run(List<String> notes) {
        // No Worker has been in a worktree whose mission is still starting.
        if (place.exists() && !mission.isStarting()) {
            WorkingCopy tree = place.tree();
            Status status = tree.status();
            Stream.concat(
                            tree.leftBehind().stream(),
                            status.branch() == null ? Stream.of(status.head()) : Stream.empty())
                    .distinct()
                    .flatMap(commit -> savedRefs.pin(commit).stream())
                    .forEach(ref -> notes.add("The commits of a detached HEAD are kept as " + ref + "."));
            savedRefs
                    .snapshot(status, tree.dirty(status))
                    .ifPresent(ref -> notes.add("The worktree's uncommitted files are kept as " + ref + "."));
            if (holdsOtherRepositories(status)) {
                throw new RefusalException(place.root()
                        + " holds work in a submodule or a nested repository, which only that folder has."
                        + " Save it, then remove the worktree.");
            }
        }
        new Worktrees(project).remove(place.root());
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
