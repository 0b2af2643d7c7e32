package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.proof.signal.Signal;

/**
 * What the server saw when it ran a contract on a commit.
 *
 * @param contract the SHA-256 of the contract that ran
 * @param included the patterns of the ignored files that the worktree was given
 * @param probes null unless this is a green run on handed-off work, of a mission whose approval allowed probes
 */
public record Evidence(
        String commit,
        String tree,
        String contract,
        Instant at,
        List<CheckResult> results,
        List<Signal> signals,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> included,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ProbeReport probes) {
    private static final int KEPT_OF_RED = 8000;
    private static final int KEPT_OF_GREEN = 600;

    public Evidence {
        included = Objects.requireNonNullElse(included, List.of());
    }

    /** Of a workspace that was given no ignored files. */
    public Evidence(
            String commit, String tree, String contract, Instant at, List<CheckResult> results, List<Signal> signals) {
        this(commit, tree, contract, at, results, signals, List.of());
    }

    /** Of a run that was not probed. */
    public Evidence(
            String commit,
            String tree,
            String contract,
            Instant at,
            List<CheckResult> results,
            List<Signal> signals,
            List<String> included) {
        this(commit, tree, contract, at, results, signals, included, null);
    }

    /** The counts of a run. */
    public record Summary(long passedCount, long failedCount, long manualCount) {}

    public boolean isGreen() {
        return blocking().isEmpty();
    }

    public List<CheckResult> blocking() {
        return results.stream().filter(CheckResult::isBlocking).toList();
    }

    /** "a (exit 1), b (timed out)". */
    public String failures() {
        return DisplayText.list(blocking().stream()
                .map(result -> result.id() + " (" + result.cause() + ")")
                .toList());
    }

    public Map<String, Colour> colours() {
        return results.stream().collect(Collectors.toMap(CheckResult::id, CheckResult::colour));
    }

    public Summary summary() {
        long failed = results.stream().filter(CheckResult::isRed).count();
        long manual = results.stream().filter(CheckResult::manual).count();
        return new Summary(results.size() - failed - manual, failed, manual);
    }

    /** With less output: the log has the rest. */
    public Evidence shortened() {
        return withResults(results.stream()
                .map(result -> result.shortened(result.isRed() ? KEPT_OF_RED : KEPT_OF_GREEN))
                .toList());
    }

    public Evidence withResults(List<CheckResult> others) {
        return new Evidence(commit, tree, contract, at, others, signals, included, probes);
    }

    /** With the report, and the signals that it raises. No other rule raises those, so their ids are unique. */
    public Evidence withProbes(ProbeReport report) {
        List<Signal> all = Stream.concat(Signal.numbered(report.signals()).stream(), signals.stream())
                .toList();
        return new Evidence(commit, tree, contract, at, results, all, included, report);
    }

    /** The text of a {@code NNN-checks.log}. */
    public String log() {
        var log = new StringBuilder("commit " + commit + "\ntree " + tree + "\ncontract " + contract + "\n");
        for (CheckResult result : results) {
            log.append("\n[" + (result.manual() ? "MANUAL" : result.isRed() ? "FAIL" : "PASS") + "] " + result.id()
                    + ": " + result.description() + "\n");
            if (result.check() != null) {
                log.append(("$ " + result.check()).indent(2));
                log.append("  exit=" + Objects.toString(result.exitCode(), "none") + "  " + result.durationMs() + "ms"
                        + (result.isRed() ? "  (" + result.cause() + ")" : "") + "\n");
                log.append(
                        result.stdout().isEmpty()
                                ? ""
                                : "  stdout:\n" + result.stdout().indent(4));
                log.append(
                        result.stderr().isEmpty()
                                ? ""
                                : "  stderr:\n" + result.stderr().indent(4));
            }
        }
        if (probes != null) {
            log.append("\nprobes: " + String.join("\n  ", probes.lines()) + "\n");
        }
        return DisplayText.visible(log.toString());
    }
}
