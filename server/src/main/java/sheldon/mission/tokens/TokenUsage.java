package sheldon.mission.tokens;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import sheldon.io.Disk;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.mission.state.Role;
import sheldon.mission.store.MissionFolder;

/**
 * The tokens that a mission's subagents used.
 *
 * @param known the sum of what could be read
 * @param unknownAgents subagents whose transcript could not be read
 */
@com.fasterxml.jackson.annotation.JsonPropertyOrder("total")
public record TokenUsage(long known, int unknownAgents, List<Tokens> by) {
    private static final String FOLDER = "usage";

    /** One subagent's file; no tokens means unknown. */
    record Agent(Role role, List<Tokens> tokens) {}

    public static TokenUsage of(MissionFolder folder) {
        List<List<Tokens>> agents = Disk.list(folder.path().resolve(FOLDER)).stream()
                .filter(file -> file.toString().endsWith(".json"))
                .map(file -> MissionFolder.readable(file, Agent.class)
                        .map(Agent::tokens)
                        .orElse(List.of()))
                .toList();
        List<Tokens> by = Tokens.sums(agents.stream().flatMap(List::stream));
        return new TokenUsage(
                by.stream().mapToLong(Tokens::total).sum(),
                (int) agents.stream().filter(List::isEmpty).count(),
                by);
    }

    /** Notes a subagent that has begun, so that the total is unknown if its stop is never seen. */
    public static void expect(MissionFolder folder, String agentId, Role role) {
        write(folder, agentId, new Agent(role, List.of()));
    }

    /** Reads a subagent's transcript. One that stops twice is counted once. */
    public static void record(MissionFolder folder, String agentId, Role role, Path transcript) {
        write(folder, agentId, new Agent(role, Transcript.tokens(transcript, role)));
    }

    private static void write(MissionFolder folder, String agentId, Agent agent) {
        Disk.write(
                folder.path().resolve(FOLDER).resolve(Hashes.sha256(agentId).substring(0, 16) + ".json"),
                Json.pretty(agent));
    }

    /** Whether there is a record of every subagent, and at least one. */
    public boolean isComplete() {
        return unknownAgents == 0 && !by.isEmpty();
    }

    /** The number, or "unknown": never a zero that was not measured. */
    @JsonProperty
    public Object total() {
        return isComplete() ? known : "unknown";
    }

    /** "12,345", "unknown", or "unknown (at least 12,345)". */
    public String describe() {
        String number = String.format(Locale.ROOT, "%,d", known);
        return isComplete() ? number : known == 0 ? "unknown" : "unknown (at least " + number + ")";
    }
}
