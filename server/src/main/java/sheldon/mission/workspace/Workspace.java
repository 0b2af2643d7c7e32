package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.io.ShellQuote;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StateField;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.FileClock;
import sheldon.proof.FileOwnership;

/** The place where a mission's work is done: the user's checkout, or a worktree of its own. */
public final class Workspace {
    private final LockedMission step;
    private final Mission mission;
    private final boolean isCheckout;

    public Workspace(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
        this.isCheckout = mission.isolation() == Isolation.CHECKOUT;
    }

    public static Path rootOf(Project project, Mission mission) {
        return mission.isolation() == Isolation.CHECKOUT
                ? project.root()
                : new MissionFolder(project, mission.id()).worktree();
    }

    public Path root() {
        return rootOf(step.project, mission);
    }

    /** Without its .git file, git would take a worktree's folder for part of the user's checkout. */
    public boolean exists() {
        return Files.exists(root().resolve(".git"));
    }

    public WorkingCopy tree() {
        if (!exists()) {
            throw step.refusal("its worktree is gone. Its commits are on " + mission.branch()
                    + ": bring it back with `git worktree add --force " + ShellQuote.word(root().toString()) + " "
                    + mission.branch() + "`, or abort the mission.");
        }
        return new WorkingCopy(step.project.git().in(root()));
    }

    public long now() {
        return FileClock.now(step.folder.path());
    }

    /** Notes how the workspace is to be given back, or says why it cannot be had. Nothing in it changes yet. */
    public Optional<String> reserve() {
        if (isCheckout) {
            WorkingCopy tree = tree();
            Status status = tree.status();
            HiddenChanges unseen = tree.unseen();
            var found = FileOwnership.of(status, unseen, now());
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
            step.vault.surroundings().put(found.withLitter(root(), CheckLeftovers.of(step)));
            String branch = status.isOn(mission.branch()) ? mission.baseBranch().orElseThrow() : status.branch();
            mission.set(StateField.RETURNS_TO, branch == null ? status.head() : Branches.ref(branch));
        }
        mission.set(StateField.WORKSPACE, isCheckout ? "." : step.project.relative(root()));
        return Optional.empty();
    }

    public Optional<Path> branchCheckedOutAt() {
        return new Worktrees(step.project)
                .exclusively(() -> WorktreeList.holding(step.project.git(), mission.branch()));
    }

    /** Brings a branch that has no commits of its own to the base, if it can: one that is checked out only goes forward. */
    public boolean moveIdleBranch(String from, String to) {
        Optional<Path> checkedOut = branchCheckedOutAt();
        if (checkedOut.isEmpty()) {
            step.branches().move(mission.branch(), from, to, "start on the base as it is now");
        } else if (step.history().contains(to, from)) {
            new WorkingCopy(step.project.git().in(checkedOut.get())).fastForward(to);
        } else {
            return false;
        }
        return true;
    }

    public void enter() {
        if (isCheckout) {
            switchTo(mission.branch());
            return;
        }
        if (exists()) {
            // A start that fails takes the worktree away, and this one has been worked in before.
            Status found = tree().status();
            var keeper = new SavedRefs(step);
            Stream.concat(keeper.pin(found).stream(), keeper.snapshot(found, tree().dirty(found)).stream())
                    .forEach(ref -> step.folder.log(EventKind.NOTE, "What the worktree held is kept as " + ref + "."));
        }
        WorkingCopy tree = exists() ? tree() : new Worktrees(step.project).add(root(), mission.branch());
        tree.updateSubmodules(true);
        step.vault.surroundings().put(FileOwnership.fresh(tree.unseen(), now()).after(root(), tree.status(), null));
    }

    public void switchTo(String branch) {
        WorkingCopy tree = tree();
        new SavedRefs(step).makeWayFor(Branches.ref(branch));
        new Worktrees(step.project).exclusively(() -> {
            new SheldonFileCarrier(tree).switchTo(branch);
            return branch;
        });
        tree.updateSubmodules(false);
    }

    public void detachAt(String commit) {
        new SavedRefs(step).makeWayFor(commit);
        new SheldonFileCarrier(tree()).detachAt(commit);
    }

    /** The workspace's status, provided that it is still on the mission's branch. */
    public Status requireOnBranch() {
        Status status = tree().status();
        if (status.isOn(mission.branch())) {
            return status;
        }
        String kept = new SavedRefs(step)
                .pin(status)
                .map(ref -> " Its commits are kept as " + ref + ".")
                .orElse("");
        String place = "the workspace is on " + status.place() + ", not on " + mission.branch() + "." + kept;
        Optional<String> operation = tree().unfinishedOperation();
        if (operation.isPresent()) {
            throw step.refusal(place + " A " + operation.get() + " is in progress in " + root()
                    + ". Finish or abort it, and try again.");
        }
        throw step.refusal(place + " Run `git -C " + ShellQuote.word(root().toString()) + " switch " + mission.branch()
                + "`, cherry-pick any commit that belongs to the mission, and try again.");
    }

    public void requireClean() {
        requireClean(requireOnBranch(), tree().unseen());
    }

    public void requireClean(Status status, HiddenChanges unseen) {
        FileOwnership surroundings = step.vault.surroundings().get();
        List<String> differences = Stream.concat(
                        surroundings.differences(status, unseen).stream(), surroundings.strays(root(), status).stream())
                .toList();
        if (!differences.isEmpty()) {
            throw step.refusal(
                    "the workspace differs from its commit in " + DisplayText.list(differences)
                            + ", so the checks would not see what lands."
                            + " Put that aside (`git stash push --include-untracked -- <paths>`) and try again. If it is part of the work, it needs a new handoff.");
        }
    }

    /** Gives the workspace back. It cannot fail: what stands in the way stays where it is, and the notes name it. */
    public List<String> release() {
        var notes = new ArrayList<String>();
        try {
            if (isCheckout) {
                giveBackCheckout(notes);
                bringBackFiles(notes);
                if (mission.has(StateField.STARTING)) {
                    CheckLeftovers.note(step);
                }
            } else {
                new WorktreeRemoval(step).run(notes);
            }
        } catch (SheldonException e) {
            notes.add((isCheckout ? "The checkout could not go back to " + returnsTo() : "The worktree was kept") + ": "
                    + e.getMessage());
        }
        mission.clear(StateField.WORKSPACE, StateField.RETURNS_TO);
        return notes;
    }

    private void bringBackFiles(List<String> notes) {
        if (mission.has(StateField.STARTING) || step.vault.knownSurroundings().isEmpty()) {
            return;
        }
        List<String> restored = new UserFileFilter(step).bringBack();
        if (!restored.isEmpty()) {
            notes.add("The person's untracked files were gone, and are put back from the Worker's commits: "
                    + DisplayText.list(restored) + ".");
        }
    }

    private String returnsTo() {
        return mission.text(StateField.RETURNS_TO).orElse("").replaceFirst("^refs/heads/", "");
    }

    private void giveBackCheckout(List<String> notes) {
        WorkingCopy tree = tree();
        Status status = tree.status();
        String target = returnsTo();
        if (status.isOn(target) || (status.branch() == null && status.head().equals(target))) {
            return;
        }
        new SavedRefs(step)
                .pin(status)
                .ifPresent(ref -> notes.add("The commits of the detached HEAD are kept as " + ref + "."));
        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            throw new RefusalException(
                    "a " + operation.get() + " is in progress in it. Finish or abort that, then switch.");
        }
        Runnable move = mission.text(StateField.RETURNS_TO).orElseThrow().equals(target)
                ? () -> detachAt(target)
                : () -> switchTo(target);
        if (mission.has(StateField.STARTING)) {
            move.run();
        } else {
            new UserFileFilter(step).leave(status, move);
        }
        if (!status.edits().isEmpty()) {
            notes.add("Uncommitted edits stay in the checkout: " + DisplayText.list(status.edits()) + ".");
        }
    }
}
