package sheldon.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import sheldon.io.Json;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.StepResult;

/** What {@code --json} prints of a step: the fields of the MCP tool that takes the same step. */
final class MissionJson {
    private MissionJson() {}

    static ObjectNode of(StepResult<?> outcome) {
        Mission mission = outcome.mission();
        return Json.object()
                .put("mission_id", mission.id())
                .put("phase", mission.phase().toString())
                .put("next", NextStep.of(mission))
                .setAll(Json.fields(Objects.requireNonNull(outcome.detail())));
    }
}
