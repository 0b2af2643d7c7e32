package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.proof.signal.Signal;

/**
 * What the probes tried after a green run, and what they could not try. It is no score.
 *
 * @param ran how many probes got an answer from the checks
 * @param skipped how many did not: there was no time left, or the change did not build and no other could stand in
 * @param seconds how long they took
 * @param budgetSeconds how long they were allowed; 0 if they are turned off
 * @param tried the probes in the order in which they ran; a long list is cut, but keeps those that raised a signal
 */
public record ProbeReport(int ran, int skipped, double seconds, int budgetSeconds, List<Probe> tried) {
    private static final int MOST_UNPROVEN = 5;

    public static ProbeReport none(int budgetSeconds) {
        return new ProbeReport(0, 0, 0, budgetSeconds, List.of());
    }

    /** The question that a probe asks, named after the signal that it can raise. */
    public enum Kind {
        BLIND_CONTRACT,
        UNSEEN_FILE,
        IDLE_TEST,
        UNPROVEN_CHANGE,
        BROKE_PROMISE;

        public String signal() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** What the checks made of a probe. */
    public enum Outcome {
        /** A check went red, as it should. */
        NOTICED,
        /** A check ran far longer than on the real work, and was stopped. That counts as noticed. */
        TIMED_OUT,
        /** Every check stayed green. */
        UNNOTICED,
        /** An earlier mission's check is green, or is red on the base too. */
        KEPT,
        /** An earlier mission's check is red with this work, and green without it. */
        BROKEN,
        /** A compiler or a linter refused the change, so it was not tested. */
        DID_NOT_BUILD,
        OUT_OF_TIME;

        public boolean isAnswer() {
            return this != DID_NOT_BUILD && this != OUT_OF_TIME;
        }
    }

    /**
     * One probe.
     *
     * @param line with {@code lastLine}, the lines of the handed-off file that it is about
     * @param change what was done, in a few words
     * @param signal the text of the signal that it raised, if it raised one
     */
    public record Probe(
            Kind kind,
            String file,
            int line,
            int lastLine,
            String change,
            Outcome outcome,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String signal) {}

    /** With rule names for ids: see {@link Signal#numbered}. */
    public List<Signal> signals() {
        List<Probe> raised =
                tried.stream().filter(probe -> probe.signal() != null).toList();
        long unproven = raised.stream()
                .filter(probe -> probe.kind() == Kind.UNPROVEN_CHANGE)
                .count();
        var signals = new ArrayList<Signal>();
        int shown = 0;
        for (Probe probe : raised) {
            int number = probe.kind() == Kind.UNPROVEN_CHANGE ? ++shown : 0;
            String more = number == MOST_UNPROVEN && unproven > number
                    ? " " + (unproven - number) + " more like it are listed under `probes`."
                    : "";
            if (number <= MOST_UNPROVEN) {
                signals.add(new Signal(probe.kind().signal(), probe.file(), probe.line(), probe.signal() + more));
            }
        }
        return signals;
    }

    /** "7 probes ran in 3.2 s; 2 were skipped". */
    public String summary() {
        if (budgetSeconds == 0) {
            return "probes are turned off";
        }
        return ran + skipped == 0
                ? "there was nothing to probe"
                : DisplayText.count(ran, "probe") + " ran in " + seconds + " s"
                        + (skipped == 0 ? "" : "; " + skipped + " skipped");
    }

    /** The summary, and then a line for each probe. */
    public List<String> lines() {
        return Stream.concat(
                        Stream.of(summary()),
                        tried.stream()
                                .map(probe -> EnumNames.of(probe.outcome()).replace('_', ' ') + ": "
                                        + probe.kind().signal() + ", " + probe.file() + ", " + probe.change()))
                .toList();
    }
}
