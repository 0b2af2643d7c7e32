package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import sheldon.git.Branches;
import sheldon.git.Change;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.io.DisplayText;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.PushedWork;
import sheldon.proof.FileOwnership;

/**
 * Takes back what a Worker's {@code git add -A} swept up: the user's untracked files, and Sheldon's own. Left in a
 * commit they would land, or be deleted from the disk when the checkout changes branch. The files are never touched.
 */
public final class UserFileFilter {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    public UserFileFilter(LockedMission locked, Project project, WorkspaceFolder place) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.mission = locked.state();
    }

    /** A file that the base has since committed is no longer the user's alone. */
    public List<String> among(Collection<String> paths) {
        FileOwnership ownership = ownership();
        Set<String> pushed = new PushedWork(project, mission).paths();
        List<String> found = paths.stream()
                .filter(path -> !pushed.contains(path))
                .filter(path -> ownership.isNotTheMissions(place.root(), path))
                .toList();
        if (found.stream().allMatch(Project::isOwn)) {
            return found;
        }
        Set<String> tracked = project.commits()
                .resolve(baseRef())
                .map(project.commits()::paths)
                .orElse(Set.of());
        return found.stream()
                .filter(path -> Project.isOwn(path) || !tracked.contains(path))
                .toList();
    }

    /** Unstages the user's files, which were untracked. What else is staged in Sheldon's folders may be their doing. */
    public List<String> unstage(Status status) {
        Set<String> theirs = Set.copyOf(ownership().theirs());
        Set<String> incoming = place.tree().incoming();
        List<String> staged = among(status.changed().stream()
                .filter(entry -> (entry.index() == 'A' || entry.file() == 'A') && !entry.conflicted())
                .map(Status.Entry::path)
                .filter(path -> !incoming.contains(path))
                .filter(path ->
                        !Project.isOwn(path) || path.startsWith(Project.MISSIONS + "/") || theirs.contains(path))
                .toList());
        place.tree().unstage(status, staged);
        return staged;
    }

    /** Writes the branch's commits again without these paths, and returns the new tip. The old one is saved. */
    public String fromCommits(String base, List<Commit> commits, List<String> paths) {
        var renamed = new HashMap<String, String>();
        for (Commit commit : commits) {
            String cleaned = project.commits().treeWithout(commit.hash(), paths, base);
            List<String> parents = commit.parents().stream()
                    .map(parent -> renamed.getOrDefault(parent, parent))
                    .toList();
            if (!cleaned.equals(commit.tree()) || !parents.equals(commit.parents())) {
                renamed.put(commit.hash(), project.commits().rewrite(commit, cleaned, parents));
            }
        }
        String old = commits.get(commits.size() - 1).hash();
        String tip = renamed.getOrDefault(old, old);

        project.branches().move(mission.branch(), old, tip, "leave out files that are not the mission's");
        Status status = place.tree().status();
        if (status.isOn(mission.branch())) {
            place.tree().unstage(status, paths);
        }
        locked.log(EventKind.SWEPT, DisplayText.list(paths));
        return tip;
    }

    /** Cleans the branch of a mission that is being aborted, so that another can carry on from it, and says whether it changed. */
    boolean fromBranch() {
        Optional<String> tip = project.commits().resolve(Branches.ref(mission.branch()));
        List<String> paths = tip.map(this::committed).orElse(List.of());
        if (!paths.isEmpty()) {
            String base = forkPoint(tip.get());
            fromCommits(base, project.commits().between(base, tip.get()), paths);
        }
        return !paths.isEmpty();
    }

    /** The user's files that any of the mission's commits up to this one changes. A handoff leaves none. */
    List<String> committed(String tip) {
        if (mission.handedOff().filter(tip::equals).isPresent()) {
            return List.of();
        }
        String base = forkPoint(tip);
        var diffs = new Diffs(project.git());
        var paths = new TreeSet<String>();
        diffs.changes(base, tip).forEach(change -> paths.add(change.path()));
        project.commits().between(base, tip).stream()
                .filter(commit -> commit.parents().size() == 1)
                .flatMap(commit -> diffs.changes(commit.parents().get(0), commit.hash()).stream())
                .forEach(change -> paths.add(change.path()));
        return among(paths);
    }

    /**
     * Puts back the user's files that a Worker committed and that git then took off the disk, as a switch or a reset
     * does. The mission's commits may be all that has them, and those go at the next {@code gc}.
     */
    List<String> bringBack() {
        Set<String> missing = ownership().theirs().stream()
                .filter(path -> Files.notExists(place.tree().root().resolve(path), LinkOption.NOFOLLOW_LINKS))
                .collect(Collectors.toCollection(TreeSet::new));
        if (missing.isEmpty()) {
            return List.of();
        }
        missing.retainAll(among(missing));
        String base = mission.baseCommit();
        List<Commit> commits = project.commits().ofMission(mission.id(), mission.branch(), base);
        var restored = new ArrayList<String>();
        for (int i = commits.size() - 1; i >= 0 && !missing.isEmpty(); i--) {
            String commit = commits.get(i).hash();
            List<String> held = new Diffs(place.tree().git())
                    .changes(base, commit).stream()
                            .filter(change -> change.kind() == Change.Kind.ADDED && !change.isSubmodule())
                            .map(Change::path)
                            .filter(missing::contains)
                            .toList();
            place.tree().copyFrom(commit, held);
            held.forEach(missing::remove);
            restored.addAll(held);
        }
        return restored;
    }

    private String forkPoint(String tip) {
        return project.commits().mergeBase(baseRef(), tip).orElse(mission.baseCommit());
    }

    private String baseRef() {
        return mission.baseRef().orElseThrow();
    }

    private FileOwnership ownership() {
        return locked.sealed().ownership().get();
    }
}
