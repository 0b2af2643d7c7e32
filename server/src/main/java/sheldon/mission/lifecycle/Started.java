package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.TestCounts;

/** What came of trying to start a mission: its workspace and baseline, or why it waits. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Started(
        @Nullable Path workspace,
        @Nullable Baseline baseline,
        @Nullable String waiting,
        List<String> warnings) {
    /** The checks on the base commit. */
    public record Baseline(String commit, Evidence.Summary summary, List<Before> results) {}

    /** One check on the base commit. A red one has the end of its output; a test runner has its counts, which show skips. */
    public record Before(
            String id,
            @Nullable Boolean passed,
            @Nullable Integer exitCode,
            String output,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tests) {}

    static Started waiting(String reason) {
        return new Started(null, null, reason, List.of());
    }

    static Started in(Path workspace, Evidence baseline, boolean refactor, List<String> notes) {
        var warnings = new ArrayList<>(notes);
        baseline.results().stream()
                .map(CheckResult::notRun)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(cause -> warnings.add("No check ran on the base, since " + cause
                        + ". Unless the work is to add or fix it, revise the contract."));
        for (CheckResult result : baseline.blocking()) {
            if (refactor) {
                warnings.add(result.id()
                        + " is red before the work, although `refactor: true` says that every check passes.");
            } else if (result.timedOut() || Objects.equals(result.exitCode(), 127)) {
                warnings.add(result.id() + (result.timedOut() ? " timed out" : " did not find a command")
                        + "; it may be red for the wrong reason.");
            }
        }
        List<Before> results = baseline.results().stream()
                .map(result -> new Before(
                        result.id(),
                        result.passed(),
                        result.exitCode(),
                        result.isRed() ? DisplayText.ends(result.output(), 400) : "",
                        Optional.ofNullable(result.tests())
                                .map(TestCounts::describe)
                                .orElse(null)))
                .toList();
        return new Started(workspace, new Baseline(baseline.commit(), baseline.summary(), results), null, warnings);
    }
}
