package sheldon.mission.state;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server's own records say about how a mission went. */
public record MissionStats(
        int rounds,
        int reworks,
        boolean firstTryPass,
        int mergeRejections,
        List<String> failedAssertions,
        List<String> signals,
        List<String> discovered,
        List<String> leftUndone,
        @Nullable String reason) {

    public static MissionStats of(Mission mission) {
        List<Verdict> verdicts = mission.verdicts();
        List<JsonNode> handoffs = mission.items(StateField.HANDOFFS)
                .filter(entry -> entry.path("from").asText().equals(Role.WORKER.toString()))
                .toList();
        return new MissionStats(
                verdicts.size(),
                Collections.frequency(verdicts, Verdict.FAIL),
                !verdicts.isEmpty() && verdicts.get(0) == Verdict.PASS,
                mission.number(StateField.MERGE_REJECTIONS),
                mission.texts(StateField.FAILED_ASSERTIONS),
                mission.texts(StateField.SIGNALS),
                texts(handoffs, "discovered"),
                texts(handoffs.subList(Math.max(0, handoffs.size() - 1), handoffs.size()), "left_undone"),
                mission.reason().orElse(null));
    }

    private static List<String> texts(List<JsonNode> handoffs, String key) {
        return handoffs.stream()
                .flatMap(entry -> entry.path(key).valueStream())
                .map(JsonNode::asText)
                .distinct()
                .toList();
    }
}
