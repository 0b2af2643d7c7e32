package sheldon.mission.view;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.mission.view.ViewLine.Kind;
import sheldon.proof.ProbeReport;

/** The probes of a run, in the person's words. */
public final class ProbeLines {
    private ProbeLines() {}

    /** The summary, then at most so many probes. Those that the checks missed come first. */
    public static List<ViewLine> of(ProbeReport report, int most) {
        var lines = new ViewLines().heading("Probes").prose(Kind.PROSE, "  ", summary(report));
        report.tried().stream()
                .sorted(Comparator.comparing(probe -> kind(probe) != Kind.WARNING))
                .limit(most)
                .forEach(probe -> lines.prose(
                        kind(probe),
                        String.format(Locale.ROOT, "  %-14s", outcome(probe.outcome())),
                        place(probe) + probe.change()));
        if (report.tried().size() > most) {
            lines.prose(Kind.NOTE, "  ", "and " + (report.tried().size() - most) + " more");
        }
        return lines.toList();
    }

    public static String summary(ProbeReport report) {
        long missed = report.tried().stream()
                .filter(probe -> probe.outcome() == ProbeReport.Outcome.UNNOTICED)
                .count();
        return report.summary() + (missed == 0 ? "" : "; the checks missed " + missed);
    }

    private static Kind kind(ProbeReport.Probe probe) {
        return probe.signal() != null ? Kind.WARNING : probe.outcome().isAnswer() ? Kind.PROSE : Kind.NOTE;
    }

    private static String place(ProbeReport.Probe probe) {
        return probe.file().isEmpty() ? "" : DisplayText.place(probe.file(), probe.line()) + "  ";
    }

    private static String outcome(ProbeReport.Outcome outcome) {
        return EnumNames.of(outcome).replace('_', ' ');
    }
}
