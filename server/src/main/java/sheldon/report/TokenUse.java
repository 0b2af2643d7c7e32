package sheldon.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import sheldon.mission.Phase;
import sheldon.mission.Spend;
import sheldon.mission.Summary;
import sheldon.mission.Tokens;

/**
 * The tokens that the subagents of all missions used.
 *
 * @param known the sum of what could be read
 * @param measured missions with a count for every subagent
 * @param unknown missions that were worked on, and lack a count for a subagent
 * @param medianPerMerge of the merged missions that were measured
 */
public record TokenUse(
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

        void add(Summary mission, Spend spend) {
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

        TokenUse total() {
            long[] sorted = merges.build().sorted().toArray();
            return new TokenUse(
                    used.stream().mapToLong(Tokens::total).sum(),
                    measured,
                    unknown,
                    sorted.length == 0 ? null : Overview.rank(sorted, 50),
                    Tokens.sums(used.stream()).stream()
                            .sorted(Comparator.comparingLong(Tokens::total).reversed())
                            .toList());
        }
    }
}
