package sheldon.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import sheldon.contract.Assertion;
import sheldon.io.Environment;
import sheldon.io.Progress;

/** Runs assertions in one folder, in order. */
public final class CheckRunner {
    private static final int KEPT_IN_ALL = 4 << 20;
    private static final int MOST_KEPT = 64 << 10;
    private static final int LEAST_KEPT = 1 << 10;

    private final Environment environment;
    private final Progress progress;

    public CheckRunner(Environment environment, Progress progress) {
        this.environment = environment;
        this.progress = progress;
    }

    public List<CheckResult> run(List<? extends Assertion> assertions) {
        var results = new ArrayList<CheckResult>();
        for (Assertion assertion : assertions) {
            if (assertion instanceof Assertion.Check check) {
                results.addAll(runOnce(List.of(check), results.size() + 1, assertions.size()));
            } else if (assertion instanceof Assertion.Manual manual) {
                results.add(CheckResult.manual(manual));
            }
        }
        return results;
    }

    /** Runs a contract's {@code setup}. */
    public CheckResult setUp(String command) {
        return run(List.of(new Assertion.Check(
                        "setup", "", command, null, Assertion.MAX_TIMEOUT, Assertion.OnFail.REWORK)))
                .get(0);
    }

    /** Runs the command that these assertions share once, and judges each by its own {@code expect}. */
    List<CheckResult> runOnce(List<Assertion.Check> sharing, int number, int total) {
        String command = sharing.get(0).command();
        var expectations = new HashMap<String, Expectation>();
        sharing.stream()
                .map(Assertion.Check::expect)
                .filter(Objects::nonNull)
                .forEach(pattern -> expectations.put(pattern, new Expectation(pattern)));
        int kept = Math.max(LEAST_KEPT, Math.min(MOST_KEPT, KEPT_IN_ALL / total));
        var out = new CheckOutput(kept, List.copyOf(expectations.values()));
        var err = new CheckOutput(kept, List.copyOf(expectations.values()));
        int timeout = sharing.stream().mapToInt(Assertion.Check::timeout).max().orElseThrow();
        String label = sharing.get(0).id() + " (" + number + " of " + total + ")";
        progress.report(label);
        var ending = CommandSupervisor.run(command, timeout, environment, out, err, progress.prefixed(label + ": "));
        String stdout = out.finish();
        String stderr = err.finish();
        TestCounts tests =
                TestCounts.total(List.of(out.counter(), err.counter())).orElse(null);
        return sharing.stream()
                .map(assertion -> {
                    Expectation expectation = expectations.get(assertion.expect());
                    Boolean matched = expectation == null ? null : expectation.isMet();
                    boolean passed = Objects.equals(ending.exitCode(), 0) && !Boolean.FALSE.equals(matched);
                    String missed = !passed && Objects.equals(ending.exitCode(), 0) ? assertion.expect() : null;
                    return new CheckResult(
                            assertion.id(),
                            assertion.description(),
                            command,
                            passed,
                            false,
                            ending.exitCode(),
                            passed ? stdout : out.withCause(missed),
                            passed ? stderr : err.withCause(missed),
                            ending.millis(),
                            ending.exitCode() == null,
                            matched,
                            missed,
                            assertion.onFail(),
                            null,
                            List.of(),
                            tests);
                })
                .toList();
    }
}
