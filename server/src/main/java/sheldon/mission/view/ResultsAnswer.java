package sheldon.mission.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.proof.CheckResult;

/** The results of a run as an agent gets them. They cost tokens, and the agent has read the contract; the log has the rest. */
public final class ResultsAnswer {
    private static final int FOR_ALL_RED_OUTPUT = 3600;
    private static final int MOST_FOR_ONE_RED = 2000;
    private static final int LEAST_FOR_ONE_RED = 500;
    /** Enough to see how many tests ran. */
    private static final int FOR_ONE_GREEN = 240;

    private static final int REPEATED_FROM_THE_CONTRACT = 60;
    private static final int MANY_RESULTS = 40;

    private ResultsAnswer() {}

    /** The checks whose ids are in {@code hidden} are given whole, since the agent could not read them in the contract. */
    public static List<ObjectNode> of(List<CheckResult> results, Set<String> hidden) {
        long reds = Math.max(1, results.stream().filter(CheckResult::isRed).count());
        int forRed = (int) Math.max(LEAST_FOR_ONE_RED, Math.min(MOST_FOR_ONE_RED, FOR_ALL_RED_OUTPUT / reds));
        // A long list may be cut, and what is cut must not be the failures.
        Comparator<CheckResult> order = Comparator.comparingInt(
                result -> results.size() <= MANY_RESULTS || result.isRed() ? 0 : result.manual() ? 1 : 2);
        return results.stream()
                .sorted(order)
                .map(result -> json(result, result.isRed() ? forRed : FOR_ONE_GREEN, hidden.contains(result.id())))
                .toList();
    }

    private static ObjectNode json(CheckResult result, int outputCharacters, boolean hidden) {
        ObjectNode json = Json.fields(result.shortened(outputCharacters));
        json.remove("missed_expect");
        if (result.check() != null && !hidden) {
            json.put("description", DisplayText.cut(result.description(), REPEATED_FROM_THE_CONTRACT))
                    .put("check", DisplayText.cut(result.check(), REPEATED_FROM_THE_CONTRACT));
        }
        return result.isRed() ? json.put("cause", result.cause()) : json;
    }
}
