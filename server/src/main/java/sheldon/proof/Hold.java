package sheldon.proof;

import java.util.List;
import java.util.Optional;
import sheldon.contract.ReviewRule;
import sheldon.io.DisplayText;

/** Decides whether validated work waits for the person. */
public final class Hold {
    private static final String BLIND_CONTRACT = "blind-contract";

    private Hold() {}

    /** Why it waits; empty if it may land. No model's word can excuse a contract that never saw the work. */
    public static Optional<String> reason(ReviewRule rule, Evidence evidence, List<String> caveats) {
        if (evidence.signals().stream().anyMatch(signal -> signal.id().startsWith(BLIND_CONTRACT))) {
            return Optional.of("the checks stay green when the work is broken (" + BLIND_CONTRACT + ")");
        }
        return switch (rule) {
            case NEVER -> Optional.empty();
            case ALWAYS -> Optional.of("`review` is `always`");
            case SIGNALS ->
                evidence.signals().isEmpty() && caveats.isEmpty()
                        ? Optional.empty()
                        : Optional.of("`review` is `signals`, and it has "
                                + DisplayText.count(evidence.signals().size(), "signal") + " and "
                                + DisplayText.count(caveats.size(), "caveat"));
        };
    }
}
