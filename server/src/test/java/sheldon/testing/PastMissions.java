package sheldon.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.Times;
import sheldon.mission.state.Role;
import sheldon.mission.tokens.TokenUsage;

/** Writes the records of past missions directly, for tests that need many of them or old ones. */
public final class PastMissions {
    private final Repo repo;
    private final String base;

    public PastMissions(Repo repo) {
        this.repo = repo;
        this.base = repo.git("rev-parse", "HEAD");
    }

    /** Returns the id. */
    public String add(String phase, String goal, Instant ended, Duration took, String... verdicts) {
        String id = Ids.next();
        ObjectNode state = Json.object()
                .put("id", id)
                .put("goal", goal)
                .put("phase", phase)
                .put("branch", "mission/" + id)
                .put("base_commit", base)
                .put("created_at", Times.timestamp(ended.minus(took)))
                .put("updated_at", Times.timestamp(ended));
        for (String verdict : verdicts) {
            state.withArrayProperty("handoffs").addObject().put("from", "worker");
            state.withArrayProperty("validation_runs").addObject().put("verdict", verdict);
        }
        repo.write(".missions/" + id + "/state.json", Json.compact(state));
        return id;
    }

    /** Records a subagent as the hook does. Without a model, its transcript is missing. */
    public void spent(String id, Role role, String model, long tokens) {
        Path transcript = repo.root().resolveSibling(Ids.next() + ".jsonl");
        if (!model.isEmpty()) {
            Map<String, Object> message =
                    Map.of("id", "m", "model", model, "usage", Map.of("input_tokens", tokens, "output_tokens", 0));
            Disk.writeDerived(transcript, Json.compact(Map.of("type", "assistant", "message", message)));
        }
        TokenUsage.record(new Sheldon(repo.environment()).missions().folder(id), Ids.next(), role, transcript);
    }
}
