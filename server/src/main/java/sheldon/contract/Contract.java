package sheldon.contract;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a mission must achieve and may touch. */
public record Contract(
        List<String> scope,
        List<String> protect,
        @Nullable String setup,
        List<String> skills,
        @Nullable Integer maxReworks,
        boolean refactor,
        List<Service> services,
        ReviewRule review,
        @Nullable Integer probeSeconds,
        List<Assertion> assertions) {
    static final int MAX_REWORKS = 20;
    private static final int DEFAULT_REWORKS = 1;

    /** This contract with what the project's config adds to every one. */
    public Contract under(Config config) {
        return new Contract(
                scope,
                // The project's patterns come last, so that a contract's `!pattern` cannot take them back.
                Stream.concat(protect.stream(), config.protect().stream()).toList(),
                setup == null ? config.setup() : setup,
                skills,
                maxReworks == null ? config.maxReworks() : maxReworks,
                refactor,
                Stream.concat(config.services().stream(), services.stream()).toList(),
                review.stricter(config.review()),
                probeSeconds,
                Stream.concat(assertions.stream(), config.assertions().stream()).toList());
    }

    public int reworksAllowed() {
        return maxReworks == null ? DEFAULT_REWORKS : maxReworks;
    }

    /** The assertions that have a command. */
    public List<Assertion.Check> checks() {
        return Assertion.checks(assertions);
    }

    public List<String> commands() {
        return checks().stream().map(Assertion.Check::command).toList();
    }
}
