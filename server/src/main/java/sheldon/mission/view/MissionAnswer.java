package sheldon.mission.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import sheldon.io.Json;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionStats;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.StepResult;

/** A step's result as JSON. A tool's answer and a command's {@code --json} are both this. */
public final class MissionAnswer {
    private MissionAnswer() {}

    public static ObjectNode of(StepResult<?> result) {
        return of(result.mission(), Json.fields(Objects.requireNonNull(result.detail())));
    }

    public static ObjectNode of(Mission mission, ObjectNode fields) {
        ObjectNode answer = Json.object()
                .put("ok", true)
                .put("mission_id", mission.id())
                .put("phase", mission.phase().toString());
        answer.setAll(fields);
        if (mission.phase().hasEnded()) {
            answer.set("facts", Json.tree(MissionStats.of(mission)));
        }
        return answer.put("next", NextStep.of(mission));
    }
}
