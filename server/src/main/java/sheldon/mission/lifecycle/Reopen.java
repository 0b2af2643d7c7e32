package sheldon.mission.lifecycle;

import java.util.List;
import sheldon.io.DisplayText;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.workspace.BaseIntake;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;

/** Sends a mission back to a Worker, for as long as it has tokens left. */
public final class Reopen {

    private final LockedMission locked;
    private final Mission mission;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final BaseIntake intake;
    private final Workspace workspace;

    Reopen(
            LockedMission locked,
            MissionBranches branches,
            WorkspaceFolder place,
            BaseIntake intake,
            Workspace workspace) {
        this.locked = locked;
        this.branches = branches;
        this.place = place;
        this.intake = intake;
        this.workspace = workspace;
        this.mission = locked.state();
    }

    public StepResult<Reopened> reopen(boolean overBudget) {
        locked.require(Transition.REOPEN);
        locked.requireWritable();
        Long budget = locked.terms().config().tokenBudget();
        long spent = TokenUsage.of(locked.folder()).known();
        if (budget != null && spent >= budget && !overBudget) {
            locked.notice("has spent its token budget");
            throw locked.refusal("it has used " + spent + " tokens, and token_budget is " + budget
                    + ". The choice is the person's: ask whether to"
                    + " spend another round (reopen with over_budget: true) or to abort.");
        }
        List<String> conflicts = bringInBaseIfNeeded();
        // The reason stays, for the next Worker to read.
        locked.move(
                Transition.REOPEN,
                mission.reason().orElse(null),
                conflicts.isEmpty() ? "" : "conflicts in " + DisplayText.list(conflicts));
        return locked.result(new Reopened(place.root(), conflicts, locked.takeNotes()));
    }

    /** After a merge that the base stood in the way of. Returns the conflicts. */
    List<String> bringInBaseIfNeeded() {
        if (!mission.needsBase()) {
            return List.of();
        }
        workspace.requireOnBranch();
        return intake.bringIn(branches.base(), false);
    }
}
