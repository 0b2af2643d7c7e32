package sheldon.mission.landing;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Git;
import sheldon.git.WorkingCopy;
import sheldon.git.WorktreeList;
import sheldon.git.Worktrees;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.store.LockedMission;

/**
 * Moves the base to a proven merge commit, once. Each commit is recorded before it is offered to git, so after a crash
 * the base itself says whether it landed, also where a git that outlived the server moved it late.
 */
public final class BaseUpdate {
    private final LockedMission step;
    private final Mission mission;

    public BaseUpdate(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
    }

    /** Ends the mission as done, unless the base is no longer where it was seen. */
    public void land(Branches.Tip base, String commit) {
        step.records.save(mission.include(StateField.LANDING, Stream.of(commit)));
        boolean moved;
        try {
            // Another mission must not switch the checkout between the look at it and the move.
            moved = new Worktrees(step.project).exclusively(() -> move(base, commit));
        } catch (SheldonException e) {
            if (!settle() && step.base().commit().equals(base.commit())) {
                throw step.refusal(
                        base.branch() + " was not moved, and the mission stays validated. " + e.getMessage());
            }
            return;
        }
        if (moved) {
            done(commit);
        }
    }

    /** A compare-and-swap. Where the base is checked out, git moves its files along, or says what is in the way. */
    private boolean move(Branches.Tip base, String commit) {
        Git git = step.project.git();
        Optional<Path> checkedOut = WorktreeList.isAloneOn(git, mission.branch())
                ? Optional.empty()
                : WorktreeList.holding(git, base.branch());
        if (checkedOut.isEmpty()) {
            step.branches().move(base.branch(), base.commit(), commit, "merge " + mission.branch());
            return true;
        }
        var tree = new WorkingCopy(git.in(checkedOut.get()));
        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            throw new RefusalException("A " + operation.get() + " is in progress in " + tree.root()
                    + ". Finish or abort it, then merge again.");
        }
        if (!step.base().commit().equals(base.commit())) {
            return false;
        }
        tree.fastForward(commit);
        return true;
    }

    /** Ends the mission as done if the base holds a commit that was offered to it. */
    public boolean settle() {
        Optional<String> landed = mission.texts(StateField.LANDING).stream()
                .filter(commit -> step.history()
                        .contains(Branches.ref(mission.baseBranch().orElseThrow()), commit))
                .findFirst();
        landed.ifPresent(this::done);
        return landed.isPresent();
    }

    private void done(String commit) {
        mission.set(StateField.MERGE_COMMIT, commit)
                .set(StateField.LAST_TIP, mission.text(StateField.HANDED_OFF).orElse(null))
                .moveTo(Phase.DONE, null);
        String where = Commit.brief(commit) + " on " + mission.baseBranch().orElseThrow();
        try {
            step.save(EventKind.MERGED, where);
        } catch (EnvironmentException e) {
            throw new EnvironmentException(
                    "The mission has merged as " + where + ", but that is not yet recorded. " + e.getMessage(), e);
        }
        step.notice("has merged");
    }
}
