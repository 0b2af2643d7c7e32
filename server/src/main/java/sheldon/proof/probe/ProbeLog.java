package sheldon.proof.probe;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.proof.ProbeReport;
import sheldon.proof.ProbeReport.Kind;
import sheldon.proof.ProbeReport.Outcome;
import sheldon.proof.ProbeReport.Probe;

/** Collects the probes of one run into a report. */
public final class ProbeLog {
    private static final int MOST_LISTED = 60;

    private final long start = System.nanoTime();
    private final List<Probe> tried = new ArrayList<>();
    private int unread;

    /** @param ifUnnoticed the signal that the probe raises if it went unnoticed, or showed a broken promise */
    void add(
            Kind kind,
            String file,
            int line,
            int lastLine,
            String change,
            Outcome outcome,
            @Nullable String ifUnnoticed) {
        tried.add(new Probe(
                kind,
                file,
                line,
                lastLine,
                change,
                outcome,
                outcome == Outcome.UNNOTICED || outcome == Outcome.BROKEN ? ifUnnoticed : null));
    }

    void skip(int files) {
        unread += files;
    }

    public ProbeReport report(int budgetSeconds) {
        int ran =
                (int) tried.stream().filter(probe -> probe.outcome().isAnswer()).count();
        int skipped = unread
                + (int) tried.stream()
                        .filter(probe -> !probe.outcome().isAnswer() && !hasStandIn(probe))
                        .count();
        var listed = new ArrayList<Probe>();
        tried.stream()
                .filter(probe -> probe.signal() != null || listed.size() < MOST_LISTED)
                .forEachOrdered(listed::add);
        long tenths = Duration.ofNanos(System.nanoTime() - start).toMillis() / 100;
        return new ProbeReport(ran, skipped, tried.isEmpty() ? 0 : tenths / 10.0, budgetSeconds, List.copyOf(listed));
    }

    /** Lines whose change did not build were tested all the same if another change to them got an answer. */
    private boolean hasStandIn(Probe failed) {
        return failed.outcome() == Outcome.DID_NOT_BUILD
                && tried.stream()
                        .anyMatch(other -> other.outcome().isAnswer()
                                && other.kind() == failed.kind()
                                && other.file().equals(failed.file())
                                && other.line() <= failed.lastLine()
                                && failed.line() <= other.lastLine());
    }
}
