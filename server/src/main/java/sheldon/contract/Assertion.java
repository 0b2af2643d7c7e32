package sheldon.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One claim of a contract. */
@JsonPropertyOrder({"id", "description", "check", "expect", "timeout", "on_fail"})
public sealed interface Assertion {
    int DEFAULT_TIMEOUT = 60;
    int MAX_TIMEOUT = 3600;

    String id();

    String description();

    /** What a red check costs. */
    enum OnFail {
        REWORK,
        WARN,
        ABORT
    }

    /**
     * A claim that the server tests by running a command.
     *
     * @param expect a pattern that the command's output must match as well
     * @param timeout in seconds
     * @param hidden whether the Worker sees only its description
     */
    record Check(
            String id,
            String description,
            @JsonProperty("check") String command,
            @Nullable String expect,
            int timeout,
            OnFail onFail,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean hidden)
            implements Assertion {
        /** A check that the Worker can see. */
        public Check(
                String id, String description, String command, @Nullable String expect, int timeout, OnFail onFail) {
            this(id, description, command, expect, timeout, onFail, false);
        }

        /** Whether it stops a merge by being red. */
        public boolean canBlock() {
            return onFail != OnFail.WARN;
        }

        public Check withDescription(String text) {
            return new Check(id, text, command, expect, timeout, onFail, hidden);
        }
    }

    /** A claim that only the Validator judges. In JSON it has the fields of a check, with no command. */
    record Manual(String id, String description) implements Assertion {
        @JsonProperty
        @Nullable
        String check() {
            return null;
        }

        @JsonProperty
        @Nullable
        String expect() {
            return null;
        }

        @JsonProperty
        int timeout() {
            return DEFAULT_TIMEOUT;
        }

        @JsonProperty
        OnFail onFail() {
            return OnFail.REWORK;
        }
    }

    /** Those of the assertions that have a command. */
    static List<Check> checks(List<? extends Assertion> assertions) {
        return assertions.stream()
                .filter(Check.class::isInstance)
                .map(Check.class::cast)
                .toList();
    }
}
