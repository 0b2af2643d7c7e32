package sheldon.brain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** How the mission that followed a strategy went. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StrategyOutcome(
        boolean validatorPassesFirstTry,
        int reworkLoops,
        @Nullable String missionId) {
    static final Comparator<Entry> BEST_FIRST = Comparator.comparingLong(entry -> cost(entry.outcome()));

    private static long cost(@Nullable StrategyOutcome outcome) {
        if (outcome == null) {
            return Long.MAX_VALUE;
        }
        return (outcome.validatorPassesFirstTry ? 0 : 1L << Integer.SIZE) + outcome.reworkLoops;
    }
}
