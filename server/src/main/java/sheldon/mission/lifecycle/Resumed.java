package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;

/** Where a mission stands after anything half done has been settled. */
public record Resumed(
        @Nullable JsonNode lastCheckpoint,
        String nextActionHint,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Path workspace) {

    public static StepResult<Resumed> of(LockedMission step) {
        step.records.status.refresh();
        String hint = NextStep.of(step.mission);
        if (step.mission.holdsWorkspace()) {
            try {
                new Workspace(step).requireOnBranch();
            } catch (RefusalException e) {
                hint = "First: " + SheldonException.describe(e).replaceFirst("^Cannot [^:]*: ", "") + " Then: " + hint;
            }
        }
        return step.outcome(new Resumed(
                step.folder.lastCheckpoint().orElse(null),
                hint,
                step.mission.holdsWorkspace() ? new Workspace(step).root() : null));
    }
}
