package sheldon.mission.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.HiddenChanges;
import sheldon.git.Project;
import sheldon.git.SheldonFileCarrier;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.WorktreeList;
import sheldon.git.Worktrees;
import sheldon.io.DisplayText;
import sheldon.io.ShellQuote;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/** Takes a mission's workspace, moves it between commits, and checks that it is as the mission needs it. */
public final class Workspace {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;
    private final SavedRefs savedRefs;

    public Workspace(LockedMission locked, Project project, WorkspaceFolder place, SavedRefs savedRefs) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.savedRefs = savedRefs;
        this.mission = locked.state();
    }

    /** Notes how the workspace is to be given back, or says why it cannot be had. Nothing in it changes yet. */
    public Optional<String> reserve() {
        if (mission.isolation() == Isolation.CHECKOUT) {
            WorkingCopy tree = place.tree();
            Status status = tree.status();
            HiddenChanges unseen = tree.unseen();
            var found = FileOwnership.of(status, unseen, place.now());
            List<String> edits = found.differences(status, unseen);
            Optional<String> operation = tree.unfinishedOperation();
            if (operation.isPresent()) {
                return Optional.of(
                        "a " + operation.get()
                                + " is in progress in the checkout. Finish or abort it, or create the mission with isolation \"worktree\".");
            }
            if (!edits.isEmpty()) {
                return Optional.of("the checkout has uncommitted edits: " + DisplayText.list(edits)
                        + ". Commit them, stash them, or create the mission with isolation \"worktree\".");
            }
            locked.sealed().surroundings().put(found.withLitter(place.root(), CheckLeftovers.of(locked.folder())));
            String branch = status.isOn(mission.branch()) ? mission.baseBranch().orElseThrow() : status.branch();
            locked.edit().holdWorkspace(".", branch == null ? status.head() : Branches.ref(branch));
        } else {
            locked.edit().holdWorkspace(project.relative(place.root()), null);
        }
        return Optional.empty();
    }

    public Optional<Path> branchCheckedOutAt() {
        return new Worktrees(project).exclusively(() -> WorktreeList.holding(project.git(), mission.branch()));
    }

    /** Brings a branch that has no commits of its own to the base, if it can: one that is checked out only goes forward. */
    public boolean moveIdleBranch(String from, String to) {
        Optional<Path> checkedOut = branchCheckedOutAt();
        if (checkedOut.isEmpty()) {
            project.branches().move(mission.branch(), from, to, "start on the base as it is now");
        } else if (project.commits().contains(to, from)) {
            new WorkingCopy(project.git().in(checkedOut.get())).fastForward(to);
        } else {
            return false;
        }
        return true;
    }

    public void enter() {
        if (mission.isolation() == Isolation.CHECKOUT) {
            switchTo(mission.branch());
            return;
        }
        if (place.exists()) {
            // A start that fails takes the worktree away, and this one has been worked in before.
            Status found = place.tree().status();
            Stream.concat(
                            savedRefs.pin(found).stream(),
                            savedRefs.snapshot(found, place.tree().dirty(found)).stream())
                    .forEach(ref -> locked.log(EventKind.NOTE, "What the worktree held is kept as " + ref + "."));
        }
        WorkingCopy tree = place.exists() ? place.tree() : new Worktrees(project).add(place.root(), mission.branch());
        tree.updateSubmodules(true);
        locked.sealed()
                .surroundings()
                .put(FileOwnership.fresh(tree.unseen(), place.now()).after(place.root(), tree.status(), null));
    }

    public void switchTo(String branch) {
        WorkingCopy tree = place.tree();
        savedRefs.makeWayFor(Branches.ref(branch));
        new Worktrees(project).exclusively(() -> {
            new SheldonFileCarrier(tree).switchTo(branch);
            return branch;
        });
        tree.updateSubmodules(false);
    }

    public void detachAt(String commit) {
        savedRefs.makeWayFor(commit);
        new SheldonFileCarrier(place.tree()).detachAt(commit);
    }

    /** The workspace's status, provided that it is still on the mission's branch. */
    public Status requireOnBranch() {
        Status status = place.tree().status();
        if (status.isOn(mission.branch())) {
            return status;
        }
        String kept = savedRefs
                .pin(status)
                .map(ref -> " Its commits are kept as " + ref + ".")
                .orElse("");
        String where = "the workspace is on " + status.place() + ", not on " + mission.branch() + "." + kept;
        Optional<String> operation = place.tree().unfinishedOperation();
        if (operation.isPresent()) {
            throw locked.refusal(where + " A " + operation.get() + " is in progress in " + place.root()
                    + ". Finish or abort it, and try again.");
        }
        throw locked.refusal(
                where + " Run `git -C " + ShellQuote.word(place.root().toString()) + " switch " + mission.branch()
                        + "`, cherry-pick any commit that belongs to the mission, and try again.");
    }

    public void requireClean() {
        requireClean(requireOnBranch(), place.tree().unseen());
    }

    public void requireClean(Status status, HiddenChanges unseen) {
        FileOwnership surroundings = locked.sealed().surroundings().get();
        List<String> differences = Stream.concat(
                        surroundings.differences(status, unseen).stream(),
                        surroundings.strays(place.root(), status).stream())
                .toList();
        if (!differences.isEmpty()) {
            throw locked.refusal(
                    "the workspace differs from its commit in " + DisplayText.list(differences)
                            + ", so the checks would not see what lands."
                            + " Put that aside (`git stash push --include-untracked -- <paths>`) and try again. If it is part of the work, it needs a new handoff.");
        }
    }
}
