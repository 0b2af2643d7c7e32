package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.io.DisplayText;

/**
 * What became of one assertion.
 *
 * @param passed null for a manual assertion
 * @param expectMatched null where there is no {@code expect}
 */
public record CheckResult(
        String id,
        String description,
        @Nullable String check,
        @Nullable Boolean passed,
        boolean manual,
        @Nullable Integer exitCode,
        String stdout,
        String stderr,
        long durationMs,
        boolean timedOut,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean expectMatched,
        Assertion.OnFail onFail) {

    static CheckResult manual(Assertion.Manual assertion) {
        return new CheckResult(
                assertion.id(),
                assertion.description(),
                null,
                null,
                true,
                null,
                "",
                "",
                0,
                false,
                null,
                Assertion.OnFail.REWORK);
    }

    public boolean isRed() {
        return Boolean.FALSE.equals(passed);
    }

    public boolean isBlocking() {
        return isRed() && onFail != Assertion.OnFail.WARN;
    }

    public Colour colour() {
        return manual ? Colour.MANUAL : isRed() ? Colour.RED : Colour.GREEN;
    }

    /** Why it is red, in a few words. */
    public String cause() {
        return timedOut
                ? "timed out"
                : Objects.equals(exitCode, 0) ? "its output does not match `expect`" : "exit " + exitCode;
    }

    /** The end of what it printed, to be quoted in a message. */
    public String output() {
        return DisplayText.ends((stdout.strip() + "\n" + stderr.strip()).strip(), 1500);
    }

    public CheckResult shortened(int characters) {
        return new CheckResult(
                id,
                description,
                check,
                passed,
                manual,
                exitCode,
                DisplayText.ends(stdout, characters),
                DisplayText.ends(stderr, characters),
                durationMs,
                timedOut,
                expectMatched,
                onFail);
    }
}
