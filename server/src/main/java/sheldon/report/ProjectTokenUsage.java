package sheldon.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.tokens.Tokens;

/**
 * The tokens that the subagents of all missions used.
 *
 * @param known the sum of what could be read
 * @param measured missions with a count for every subagent
 * @param unknown missions that were worked on, and lack a count for a subagent
 * @param medianPerMerge of the merged missions that were measured
 */
public record ProjectTokenUsage(
        long known, int measured, int unknown, @Nullable Long medianPerMerge, List<Tokens> by) {
    /** The number, or "unknown": never a sum with a gap in it. */
    @JsonProperty
    public Object total() {
        return measured > 0 && unknown == 0 ? known : "unknown";
    }

    static final class Sum {
        private final List<Tokens> used = new ArrayList<>();
        private final LongStream.Builder merges = LongStream.builder();
        private int measured;
        private int unknown;

        void add(MissionSummary mission, TokenUsage spend) {
            used.addAll(spend.by());
            if (spend.isComplete()) {
                measured++;
                if (mission.phase() == Phase.DONE) {
                    merges.add(spend.known());
                }
            } else if (mission.handoffs() > 0 || spend.unknownAgents() > 0) {
                unknown++;
            }
        }

        ProjectTokenUsage total() {
            long[] sorted = merges.build().sorted().toArray();
            return new ProjectTokenUsage(
                    used.stream().mapToLong(Tokens::total).sum(),
                    measured,
                    unknown,
                    sorted.length == 0 ? null : ProjectReport.rank(sorted, 50),
                    Tokens.sums(used.stream()).stream()
                            .sorted(Comparator.comparingLong(Tokens::total).reversed())
                            .toList());
        }
    }
}
