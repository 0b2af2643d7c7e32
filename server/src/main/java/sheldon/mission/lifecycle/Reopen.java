package sheldon.mission.lifecycle;

import java.util.Collections;
import java.util.List;
import sheldon.git.SheldonFileCarrier;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.LockedMission;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.workspace.SavedRefs;
import sheldon.mission.workspace.Workspace;

/** Sends a mission back to a Worker, for as long as it has rounds and tokens left. */
public final class Reopen {
    /** Merges that may fail through no fault of the Worker's before they start to cost rounds. */
    private static final int FREE_MERGE_REJECTIONS = 3;

    private final LockedMission step;
    private final Mission mission;

    public Reopen(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
    }

    /** Rejects the mission, or aborts it if its rounds are used up; then the notes say what became of the workspace. */
    List<String> reject(EventKind event, String reason) {
        int used = Collections.frequency(mission.verdicts(), Verdict.FAIL)
                + Math.max(0, mission.number(StateField.MERGE_REJECTIONS) - FREE_MERGE_REJECTIONS);
        int allowed = step.terms().contract().reworksAllowed();
        if (used > allowed) {
            step.folder.log(event, reason);
            return new Abort(step).abort("No rework is left (max_reworks is " + allowed + "). " + reason);
        }
        mission.moveTo(Phase.REJECTED, reason);
        step.save(event, reason);
        return List.of();
    }

    public StepResult<Reopened> reopen(boolean overBudget) {
        step.require(Phase.REJECTED);
        step.requireWritable();
        Long budget = step.terms().config().tokenBudget();
        long spent = TokenUsage.of(step.folder).known();
        if (budget != null && spent >= budget && !overBudget) {
            step.notice("has spent its token budget");
            throw step.refusal("it has used " + spent + " tokens, and token_budget is " + budget
                    + ". The choice is the person's: ask whether to"
                    + " spend another round (reopen with over_budget: true) or to abort.");
        }
        List<String> conflicts = mission.has(StateField.NEEDS_BASE) ? bringInBase() : List.of();
        // The reason stays, for the next Worker to read.
        mission.moveTo(Phase.IMPLEMENTING, mission.reason().orElse(null));
        step.save(EventKind.REOPENED, conflicts.isEmpty() ? "" : "conflicts in " + DisplayText.list(conflicts));
        return step.outcome(new Reopened(new Workspace(step).root(), conflicts));
    }

    private List<String> bringInBase() {
        new Workspace(step).requireOnBranch();
        WorkingCopy tree = new Workspace(step).tree();
        if (!tree.isMerging()) {
            String base = step.base().commit();
            step.records.save(mission.set(StateField.BROUGHT_IN, base));
            new SavedRefs(step).makeWayFor(base);
            new SheldonFileCarrier(tree).startMerge(base);
        }
        // Left as they were, they would pass for the Worker's edits, and committing those would undo the base's.
        tree.updateSubmodules(mission.isolation() == Isolation.WORKTREE);
        return tree.status().changed().stream()
                .filter(Status.Entry::conflicted)
                .map(Status.Entry::path)
                .toList();
    }
}
