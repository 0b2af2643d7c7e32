package sheldon.mission.workspace;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.DroppedCommits;
import sheldon.git.Project;
import sheldon.git.Rebase;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;

/** Brings a mission's branch up to its base as that is now, so that no agent has to rebase. */
public final class BaseIntake {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;

    public BaseIntake(LockedMission locked, Project project, WorkspaceFolder place) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.mission = locked.state();
    }

    /**
     * For a workspace on the mission's branch. Conflicts are left in it for the Worker, and returned.
     *
     * @param commitIfClean otherwise the next handoff commits the merge
     */
    public List<String> bringIn(Branches.Tip base, boolean commitIfClean) {
        WorkingCopy tree = place.tree();
        String tip = project.branches().tip(mission.branch()).orElseThrow().commit();
        if (!tree.isMerging()
                && !leaveOutDropped(base, project.commits().between(base.commit(), tip))
                && !project.commits().contains(tip, base.commit())) {
            recordTaken(base);
            merge(base, tip, commitIfClean);
        }
        // Left as they were, they would pass for the Worker's edits, and committing those would undo the base's.
        tree.updateSubmodules(mission.isolation() == Isolation.WORKTREE);
        return tree.status().conflicts();
    }

    /** Merges in another line of the mission's own work, such as its branch on a remote. A conflict is left for the Worker. */
    public void takeIn(Branches.Tip other) {
        String tip = project.branches().tip(mission.branch()).orElseThrow().commit();
        if (!place.tree().isMerging() && !project.commits().contains(tip, other.commit())) {
            merge(other, tip, true);
        }
    }

    private void merge(Branches.Tip base, String tip, boolean commitIfClean) {
        Commits commits = project.commits();
        if (commits.mergeBase(base.commit(), tip).isEmpty()) {
            throw locked.refusal(
                    "its branch shares no history with " + base.branch() + ". Abort it and create a new mission.");
        }
        if (commits.contains(base.commit(), tip)) {
            place.tree().resetTo(base.commit());
            return;
        }
        Optional<Commits.Merged> clean = commitIfClean
                ? Optional.of(commits.merge(tip, base.commit())).filter(Commits.Merged::clean)
                : Optional.empty();
        if (clean.isPresent()) {
            place.tree()
                    .resetTo(commits.commit(
                            clean.get().tree(),
                            List.of(tip, base.commit()),
                            "Merge branch '" + base.branch() + "' into " + mission.branch() + "\n"));
        } else {
            place.tree().startMerge(base.commit());
        }
    }

    /** Builds the branch again on the base if any of its commits is one that the base has dropped, and says whether it did. */
    public boolean leaveOutDropped(Branches.Tip base, List<Commit> commits) {
        List<String> own = Stream.concat(
                        Stream.of(mission.branch()),
                        mission.from().stream().flatMap(id -> project.branches().endingIn(id).stream()))
                .toList();
        Instant since = mission.from().isPresent() ? Instant.EPOCH : mission.createdAt();
        List<Commit> dropped = new DroppedCommits(project.git(), base.branch(), own, since)
                .among(commits, base.commit(), mission.takenFromBase());
        if (dropped.isEmpty()) {
            return false;
        }
        Rebase.Result moved = new Rebase(project.git()).onto(base.commit(), commits, dropped);
        WorkingCopy tree = place.tree();
        tree.resetTo(moved.tip());
        locked.note("The work is moved onto " + base.branch() + " as it is now, without the commits that "
                + base.branch() + " has dropped: "
                + DisplayText.list(dropped.stream().map(Commit::named).toList())
                + ". If one is part of the work, cherry-pick it.");
        if (moved.conflicted() != null) {
            tree.showConflicts(moved.conflicted());
        }
        recordTaken(base);
        tree.updateSubmodules(mission.isolation() == Isolation.WORKTREE);
        return true;
    }

    private void recordTaken(Branches.Tip base) {
        locked.edit().recordBaseBroughtIn(base.commit());
        locked.save();
    }
}
