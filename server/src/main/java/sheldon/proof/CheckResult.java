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
 * @param missedExpect the {@code expect} that no output matched, in a run that would otherwise be green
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
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String missedExpect,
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
        if (timedOut || !Objects.equals(exitCode, 0)) {
            return timedOut ? "timed out" : "exit " + exitCode;
        }
        return "its output does not match `expect`"
                + (missedExpect == null ? "" : ": " + DisplayText.line(missedExpect, 200));
    }

    /** The most useful lines of what it printed, to be quoted in a message. */
    public String output() {
        return output(1500);
    }

    public String output(int characters) {
        CheckResult brief = shortened(characters);
        return (brief.stdout.strip() + "\n" + brief.stderr.strip()).strip();
    }

    /** With so many characters of output in all. A stream that names a cause gets more of them than one that does not. */
    public CheckResult shortened(int characters) {
        int share = characters / 2;
        if (Math.min(stdout.length(), stderr.length()) > characters / 4) {
            share += (OutputExcerpt.namesACause(stdout) ? characters / 4 : 0)
                    - (OutputExcerpt.namesACause(stderr) ? characters / 4 : 0);
        }
        String out = OutputExcerpt.of(stdout, Math.max(share, characters - stderr.length()), missedExpect);
        return with(out, OutputExcerpt.of(stderr, characters - out.length(), missedExpect), artifacts);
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
                null,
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
                missedExpect,
                onFail,
                notRun,
                newArtifacts,
                tests);
    }
}
