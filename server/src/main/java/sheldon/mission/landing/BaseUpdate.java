package sheldon.mission.landing;

import java.nio.file.Path;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.git.WorktreeList;
import sheldon.git.Worktrees;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;

/**
 * Moves the base to a proven merge commit, once. Each commit is recorded before it is offered to git, so after a crash
 * the base itself says whether it landed, also where a git that outlived the server moved it late.
 */
public final class BaseUpdate {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;

    public BaseUpdate(LockedMission locked, Project project, MissionBranches branches) {
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.mission = locked.state();
    }

    private enum Moved {
        NOT,
        ALONE,
        WITH_ITS_FILES
    }

    /**
     * Ends the mission as done, unless the base is no longer where it was seen.
     *
     * @param ifNoFilesMoved runs afterwards where the base is checked out nowhere, so that git has run no hook
     */
    public void land(Branches.Tip base, String commit, Runnable ifNoFilesMoved) {
        locked.edit().recordOffer(commit);
        locked.save();
        Moved moved;
        try {
            // Another mission must not switch the checkout between the look at it and the move.
            moved = new Worktrees(project).exclusively(() -> move(base, commit));
        } catch (SheldonException e) {
            if (!recover() && branches.base().commit().equals(base.commit())) {
                throw locked.refusal(
                        base.branch() + " was not moved, and the mission stays validated. " + e.getMessage());
            }
            return;
        }
        if (moved != Moved.NOT) {
            done(commit);
        }
        if (moved == Moved.ALONE) {
            ifNoFilesMoved.run();
        }
    }

    /** A compare-and-swap. Where the base is checked out, git moves its files along, or says what is in the way. */
    private Moved move(Branches.Tip base, String commit) {
        Git git = project.git();
        Optional<Path> checkedOut = WorktreeList.isAloneOn(git, mission.branch())
                ? Optional.empty()
                : WorktreeList.holding(git, base.branch());
        if (checkedOut.isEmpty()) {
            project.branches().move(base.branch(), base.commit(), commit, "merge " + mission.branch());
            return Moved.ALONE;
        }
        var tree = new WorkingCopy(git.in(checkedOut.get()));
        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            throw new RefusalException("A " + operation.get() + " is in progress in " + tree.root()
                    + ". Finish or abort it, then merge again.");
        }
        if (!branches.base().commit().equals(base.commit())) {
            return Moved.NOT;
        }
        tree.fastForward(commit);
        return Moved.WITH_ITS_FILES;
    }

    /** Ends the mission as done if the base holds a commit that was offered to it. */
    public boolean recover() {
        Optional<String> landed = mission.offeredCommits().stream()
                .filter(commit -> project.commits()
                        .contains(Branches.ref(mission.baseBranch().orElseThrow()), commit))
                .findFirst();
        landed.ifPresent(this::done);
        return landed.isPresent();
    }

    private void done(String commit) {
        locked.edit().recordLanding(commit);
        String where = Commit.brief(commit) + " on " + mission.baseBranch().orElseThrow();
        try {
            locked.move(Transition.LAND, null, where);
        } catch (EnvironmentException e) {
            throw new EnvironmentException(
                    "The mission has merged as " + where + ", but that is not yet recorded. " + e.getMessage(), e);
        }
        locked.notice("has merged");
    }
}
