package sheldon.mission.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.GitHooks;
import sheldon.git.HiddenChanges;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.WorktreeList;
import sheldon.git.Worktrees;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.ShellQuote;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/** Takes a mission's workspace, moves it between commits, and checks that it is as the mission needs it. */
public final class Workspace {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    public Workspace(LockedMission locked, Project project, WorkspaceFolder place) {
        this.locked = locked;
        this.project = project;
        this.place = place;

        this.mission = locked.state();
    }

    /** Notes how the workspace is to be given back, or says why it cannot be had. Nothing in it changes yet. */
    public Optional<String> reserve() {
        if (mission.isolation() == Isolation.CHECKOUT) {
            WorkingCopy tree = place.tree();
            Status status = tree.status();
            HiddenChanges hiddenChanges = tree.hiddenChanges();
            var found = FileOwnership.of(status, hiddenChanges, place.now());
            List<String> edits = found.differences(status, hiddenChanges);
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
            locked.sealed().ownership().put(found.withLeftovers(place.root(), CheckLeftovers.of(locked.folder())));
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

    public void enter() {
        if (mission.isolation() == Isolation.CHECKOUT) {
            switchTo(place.tree(), mission.branch());
            return;
        }
        try {
            if (!place.exists()) {
                new Worktrees(project).add(place.root(), mission.branch());
            }
            fill();
        } catch (RefusalException e) {
            throw locked.refusal(e.getMessage() + "\nOr do without a worktree: call abort, then create with from="
                    + mission.id() + " and isolation \"checkout\", which keeps the contract.");
        }
    }

    private void fill() {
        WorkingCopy tree = place.tree();
        tree.updateSubmodules(true);
        new GitHooks(tree.git()).copyFromCheckout();
        locked.sealed()
                .ownership()
                .put(FileOwnership.fresh(tree.hiddenChanges(), place.now()).after(place.root(), tree.status(), null));
    }

    /** For a second approval. The user may have left the branch to fix the base, and approving gives the checkout back. */
    public void enterAgain() {
        WorkingCopy tree = place.tree();
        Status status = tree.status();
        if (!status.isOn(mission.branch())
                && status.edits().isEmpty()
                && tree.unfinishedOperation().isEmpty()) {
            restoreBranch();
            switchTo(tree, mission.branch());
            locked.note("The workspace was on " + status.place() + ", and is back on " + mission.branch() + ".");
        }
        requireClean();
    }

    /** Writes the files that an aborted mission left uncommitted, for the Worker to go on with. */
    public void restoreUnfinished() {
        Optional<String> draft = mission.unfinished().flatMap(project.commits()::resolve);
        if (draft.isPresent()) {
            List<String> files = place.tree().applyDraft(draft.get());
            files.forEach(locked.folder()::touch);
            locked.note(
                    files.isEmpty()
                            ? "The earlier mission's uncommitted work does not fit the files as they are now. `git show "
                                    + Commit.brief(draft.get()) + "` shows it."
                            : "The earlier mission's uncommitted work is in the workspace again: "
                                    + DisplayText.list(files) + ".");
        }
        locked.edit().setUnfinished(null);
    }

    /** Ties the worktree to this project after a move or a copy, and makes it again if it was deleted. */
    public void repairWorktree() {
        var worktrees = new Worktrees(project);
        worktrees.reconnect(place.root());
        if (place.exists() || mission.isStarting()) {
            return;
        }
        try {
            boolean empty = Disk.list(place.root()).isEmpty();
            restoreBranch();
            worktrees.restore(place.root(), mission.branch());
            if (empty) {
                fill();
            }
            locked.note("The worktree was gone, and is made again.");
        } catch (SheldonException e) {
            // The mission can still be aborted. Any step that needs the worktree refuses.
            locked.note(SheldonException.describe(e));
        }
    }

    /** Makes the mission's branch again if someone has deleted it. */
    public void restoreBranch() {
        if (project.branches().tip(mission.branch()).isEmpty()) {
            String commit = mission.handedOff().orElse(mission.baseCommit());
            project.branches().create(mission.branch(), commit);
            locked.note(
                    "The branch " + mission.branch() + " was gone, and is made again at " + Commit.brief(commit) + ".");
            saveCommits();
        }
    }

    /** Puts under a ref the commits that the workspace has been at during the mission, and that no ref holds. */
    void saveCommits() {
        if (place.exists()) {
            var commits = new ArrayList<>(place.tree().visited(mission.createdAt()));
            commits.remove(mission.baseCommit());
            mission.handedOff().ifPresent(commits::remove);
            mission.mergeCommit().ifPresent(commits::remove);
            place.tree().saveCommits(commits);
        }
    }

    public void switchTo(String branch) {
        switchTo(place.tree(), branch);
    }

    void switchTo(WorkingCopy tree, String branch) {
        new Worktrees(project).exclusively(() -> {
            tree.switchTo(branch);
            return branch;
        });
        tree.updateSubmodules(false);
    }

    public void detachAt(String commit) {
        place.tree().detachAt(commit);
    }

    /** The commit that the workspace is at, provided that it is still on the mission's branch. */
    public String requireTip() {
        return place.tree()
                .headOn(mission.branch())
                .orElseGet(() -> requireOnBranch().head());
    }

    /** The workspace's status, provided that it is still on the mission's branch. */
    public Status requireOnBranch() {
        Status status = place.tree().status();
        if (status.isOn(mission.branch())) {
            return status;
        }
        restoreBranch();
        place.tree().saveCommits(status.branch() == null ? List.of(status.head()) : List.of());
        String where = "the workspace is on " + status.place() + ", not on " + mission.branch() + ".";
        Optional<String> operation = place.tree().unfinishedOperation();
        if (operation.isPresent()) {
            throw locked.refusal(where + " A " + operation.get() + " is in progress in " + place.root()
                    + ". Finish or abort it, and try again.");
        }
        throw locked.refusal(
                where + " Run `git -C " + ShellQuote.word(place.root().toString()) + " switch " + mission.branch()
                        + "`, cherry-pick any commit that belongs to the mission, and try again.");
    }

    /** For a step that no agent is part of, so that nobody could finish what stands half done in the workspace. */
    public void requireClean() {
        WorkingCopy tree = place.tree();
        Status status = requireOnBranch();
        if (tree.unfinishedOperation().isPresent() || !status.conflicts().isEmpty()) {
            locked.note("The unfinished " + tree.unfinishedOperation().orElse("merge")
                    + " in the workspace is called off.");
            tree.callOff(List.of());
            status = tree.status();
        }
        if (mission.isolation() == Isolation.WORKTREE && mission.phase() == Phase.VALIDATED) {
            // The work is over, and the worktree is about to go.
            List<String> left = Stream.concat(
                            status.edits().stream(),
                            locked.sealed().ownership().get().strays(place.root(), status).stream())
                    .filter(path -> !path.endsWith("/"))
                    .toList();
            tree.discard(status, left);
            status = left.isEmpty() ? status : tree.status();
        }
        requireClean(status, tree.hiddenChanges());
    }

    public void requireClean(Status status, HiddenChanges hiddenChanges) {
        FileOwnership ownership = locked.sealed().ownership().get();
        List<String> differences = Stream.concat(
                        ownership.differences(status, hiddenChanges).stream(),
                        ownership.strays(place.root(), status).stream())
                .toList();
        if (!differences.isEmpty()) {
            throw locked.refusal(
                    "the workspace differs from its commit in " + DisplayText.list(differences)
                            + ", so the checks would not see what lands."
                            + " If it is part of the work, it needs a new handoff; a Validator gives fail. If you made it by accident, undo it."
                            + " If it is the person's, ask the person to put it aside. Then try again."
                            + (hiddenChanges.edited().isEmpty()
                                    ? ""
                                    : " Git shows a hidden edit after `git update-index --no-assume-unchanged PATH`, or the same with --no-skip-worktree."));
        }
    }
}
