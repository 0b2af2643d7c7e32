package sheldon.mission;

import java.util.Collections;
import java.util.List;
import sheldon.git.OwnEdits;
import sheldon.git.Status;
import sheldon.git.WorkTree;
import sheldon.io.Words;

/** Sends a mission back to a Worker, for as long as it has rounds and tokens left. */
final class Rework {
    /** Merges that may fail through no fault of the Worker's before they start to cost rounds. */
    private static final int FREE_MERGE_REJECTIONS = 3;

    private final Step step;
    private final Mission mission;

    Rework(Step step) {
        this.step = step;
        this.mission = step.mission;
    }

    /** Rejects the mission, or aborts it if its rounds are used up; then the notes say what became of the workspace. */
    List<String> reject(String event, String reason) {
        int used = Collections.frequency(mission.verdicts(), Verdict.FAIL)
                + Math.max(0, mission.number(Key.MERGE_REJECTIONS) - FREE_MERGE_REJECTIONS);
        int allowed = step.terms().contract().reworksAllowed();
        if (used > allowed) {
            step.folder.log(event, reason);
            return new Ending(step).abort("No rework is left (max_reworks is " + allowed + "). " + reason);
        }
        mission.moveTo(Phase.REJECTED, reason);
        step.save(event, reason);
        return List.of();
    }

    Outcome<Reopened> reopen(boolean overBudget) {
        step.require(Phase.REJECTED);
        step.requireWritable();
        Long budget = step.terms().config().tokenBudget();
        long spent = Spend.of(step.folder).known();
        if (budget != null && spent >= budget && !overBudget) {
            step.notice("has spent its token budget");
            throw step.refusal("it has used " + spent + " tokens, and token_budget is " + budget
                    + ". The choice is the person's: ask whether to"
                    + " spend another round (reopen with over_budget: true) or to abort.");
        }
        List<String> conflicts = mission.has(Key.NEEDS_BASE) ? bringInBase() : List.of();
        // The reason stays, for the next Worker to read.
        mission.moveTo(Phase.IMPLEMENTING, mission.reason().orElse(null));
        step.save("reopened", conflicts.isEmpty() ? "" : "conflicts in " + Words.list(conflicts));
        return step.outcome(new Reopened(step.workspace().root(), conflicts));
    }

    private List<String> bringInBase() {
        step.workspace().requireOnBranch();
        WorkTree tree = step.workspace().tree();
        if (!tree.isMerging()) {
            String base = step.base().commit();
            step.steps.save(mission.set(Key.BROUGHT_IN, base));
            new Keeper(step).makeWayFor(base);
            new OwnEdits(tree).startMerge(base);
        }
        // Left as they were, they would pass for the Worker's edits, and committing those would undo the base's.
        tree.updateSubmodules(mission.isolation() == Isolation.WORKTREE);
        return tree.status().changed().stream()
                .filter(Status.Entry::conflicted)
                .map(Status.Entry::path)
                .toList();
    }
}
