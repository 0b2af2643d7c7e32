package sheldon.mission.workspace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/** Keeps what only a workspace has under a ref, before the workspace changes or goes. */
public final class SavedRefs {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    public SavedRefs(LockedMission locked, Project project, WorkspaceFolder place) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.mission = locked.state();
    }

    /** Keeps the commits of a detached HEAD reachable. */
    Optional<String> pin(String commit) {
        return project.commits().isLoose(commit)
                ? Optional.of(project.branches().save(mission.id(), "detached", commit))
                : Optional.empty();
    }

    Optional<String> pin(Status status) {
        return status.branch() == null ? pin(status.head()) : Optional.empty();
    }

    /** Saves these files as they are on disk, as a stash would, and returns the ref. */
    Optional<String> snapshot(Status status, List<String> paths) {
        List<String> files = paths.stream().filter(path -> !path.endsWith("/")).toList();
        if (files.isEmpty()) {
            return Optional.empty();
        }
        WorkingCopy workTree = place.tree();
        String tree = workTree.treeWithFiles(status.head(), files);
        String parent = status.head();
        if (status.changed().stream().anyMatch(entry -> entry.isStaged() && entry.file() != '.')
                && status.changed().stream().noneMatch(Status.Entry::conflicted)) {
            // A version that only the index has.
            parent = project.commits().draft(workTree.stagedTree(), List.of(parent), "Staged files\n");
        }
        String commit =
                project.commits().draft(tree, List.of(parent), "Uncommitted files of mission " + mission.id() + "\n");
        return Optional.of(project.branches().save(mission.id(), "uncommitted", commit));
    }

    /**
     * Saves and removes what checks left behind at paths that a commit tracks, such as a lock file: git would refuse
     * to check it out or to merge it. In the user's checkout, a file that was changed by hand since stays in the way.
     */
    public void makeWayFor(String commit) {
        FileOwnership known = locked.sealed().knownSurroundings().orElse(null);
        if (known == null || known.litter().isEmpty()) {
            return;
        }
        WorkingCopy tree = place.tree();
        List<String> litter =
                tree.addedBy(commit).stream().filter(known.litter()::contains).toList();
        if (litter.isEmpty()) {
            return;
        }
        Status status = tree.status();
        List<String> inTheWay = litter.stream()
                .filter(Set.copyOf(status.untracked())::contains)
                .filter(path -> mission.isolation() == Isolation.WORKTREE
                        || !known.isByHand(tree.root().resolve(path)))
                .toList();
        snapshot(status, inTheWay).ifPresent(ref -> {
            locked.log(
                    EventKind.NOTE,
                    "What checks left in git's way is kept as " + ref + ": " + DisplayText.list(inTheWay) + ".");
            inTheWay.forEach(path -> Disk.delete(tree.root().resolve(path)));
        });
    }
}
