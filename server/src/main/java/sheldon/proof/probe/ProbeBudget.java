package sheldon.proof.probe;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import sheldon.io.Progress;
import sheldon.io.RefusalException;

/** The time that probes may take, and the caller who hears of them and may call them off. */
public final class ProbeBudget {
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(4);

    private final Progress caller;
    private final long deadline;
    private long reported;

    public ProbeBudget(Duration time, Progress caller) {
        this.caller = caller;
        this.deadline = System.nanoTime() + time.toNanos();
    }

    public Duration left() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }

    boolean isSpent() {
        return left().isNegative();
    }

    /**
     * Does work that stops when the time is up, and is then empty. The caller hears only the label, since the name of
     * the check that is running could tell a Worker about a hidden one.
     */
    <T> Optional<T> spend(String label, Function<Progress, T> work) {
        caller.stopIfCancelled();
        report(label);
        Progress bounded = Progress.of(
                message -> {
                    if (System.nanoTime() - reported > BETWEEN_REPORTS.toNanos()) {
                        report(label);
                    }
                },
                () -> caller.cancelled() || isSpent());
        try {
            return Optional.of(work.apply(bounded));
        } catch (RefusalException e) {
            if (caller.cancelled() || !isSpent()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private void report(String label) {
        reported = System.nanoTime();
        caller.report(label + " (" + Math.max(0, left().toSeconds()) + " s left for probes)");
    }
}
