package sheldon.mission.lifecycle;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.mission.state.EpicLink;
import sheldon.mission.state.Isolation;

/**
 * A request for a mission. What is null comes from the mission that it carries on from, or from the defaults.
 *
 * @param from an aborted mission whose commits and contract it starts with
 * @param notes Markdown for the draft contract
 */
public record NewMission(
        String goal,
        @Nullable String base,
        @Nullable Isolation isolation,
        List<String> dependsOn,
        @Nullable String from,
        @Nullable EpicLink epic,
        String notes) {

    public static NewMission of(String goal) {
        return new NewMission(goal, null, null, List.of(), null, null, "");
    }
}
