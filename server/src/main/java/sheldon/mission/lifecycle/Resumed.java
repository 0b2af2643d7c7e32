package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;

/** Where a mission stands after anything half done has been finished or undone. */
public record Resumed(
        @Nullable JsonNode lastCheckpoint,
        String nextActionHint,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Path workspace) {

    public static StepResult<Resumed> of(LockedMission locked, Workspace workspace, WorkspaceFolder place) {
        Mission mission = locked.state();
        String hint = NextStep.of(mission);
        if (mission.holdsWorkspace()) {
            try {
                workspace.requireOnBranch();
            } catch (RefusalException e) {
                hint = "First: " + SheldonException.describe(e).replaceFirst("^Cannot [^:]*: ", "") + " Then: " + hint;
            }
        }
        return locked.result(new Resumed(
                locked.folder().lastCheckpoint().orElse(null), hint, mission.holdsWorkspace() ? place.root() : null));
    }
}
