package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.io.DisplayText;

/**
 * What became of one assertion.
 *
 * @param passed null for a manual assertion
 * @param expectMatched null where there is no {@code expect}
 * @param notRun why it is red without having run, such as a service that did not come up
 * @param tests null where its output has no summary of a known test runner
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
        Assertion.OnFail onFail,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String notRun,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Artifact> artifacts,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TestCounts tests) {
    public CheckResult {
        artifacts = Objects.requireNonNullElse(artifacts, List.of());
    }

    static CheckResult notRun(Assertion.Check check, String cause, String detail) {
        return new CheckResult(
                check.id(),
                check.description(),
                check.command(),
                false,
                false,
                null,
                "",
                detail,
                0,
                false,
                null,
                check.onFail(),
                cause,
                List.of(),
                null);
    }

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
                Assertion.OnFail.REWORK,
                null,
                List.of(),
                null);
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
        if (notRun != null) {
            return notRun;
        }
        return timedOut
                ? "timed out"
                : Objects.equals(exitCode, 0) ? "its output does not match `expect`" : "exit " + exitCode;
    }

    /** The end of what it printed, to be quoted in a message. */
    public String output() {
        return DisplayText.ends((stdout.strip() + "\n" + stderr.strip()).strip(), 1500);
    }

    public CheckResult shortened(int characters) {
        return with(DisplayText.ends(stdout, characters), DisplayText.ends(stderr, characters), artifacts);
    }

    /** Only its description and its outcome, with this text for its command. */
    public CheckResult withoutDetails(String command) {
        return new CheckResult(
                id,
                description,
                command,
                passed,
                manual,
                exitCode,
                "",
                "",
                durationMs,
                timedOut,
                expectMatched,
                onFail,
                notRun,
                List.of(),
                null);
    }

    CheckResult with(String newStdout, String newStderr, List<Artifact> newArtifacts) {
        return new CheckResult(
                id,
                description,
                check,
                passed,
                manual,
                exitCode,
                newStdout,
                newStderr,
                durationMs,
                timedOut,
                expectMatched,
                onFail,
                notRun,
                newArtifacts,
                tests);
    }
}
