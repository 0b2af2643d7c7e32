package sheldon.cli;

import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.mission.state.ShortIds;
import sheldon.mission.tokens.Tokens;
import sheldon.report.Durations;
import sheldon.report.ProjectReport;
import sheldon.report.ProjectTokenUsage;

/** Draws a {@link ProjectReport} 80 columns wide. Without caveats, it fits 24 rows. */
final class ReportScreen {
    private static final int LABEL = 15;
    private static final int BAR = 16;
    private static final int MODELS = 3;
    private static final String LEVELS = "▁▂▃▄▅▆▇█";

    private final Console console;
    private final Instant now;
    private final ShortIds ids;

    ReportScreen(Console console, Instant now, ShortIds ids) {
        this.ids = ids;
        this.console = console;
        this.now = now;
    }

    void print(ProjectReport report) {
        if (report.missions() == 0 && report.problems().isEmpty()) {
            console.print(ListCommand.NONE_YET);
        } else if (report.missions() > 0) {
            phases(report);
            throughput(report.throughput());
            times(report.timeToMerge());
            console.print();
            rate("First try", Style.GREEN, report.firstTry(), "passed in round one", "no verdict yet");
            rate("Rework", Style.YELLOW, report.rework(), "verdicts were a fail", "no verdict yet");
            rate("Aborted", Style.RED, report.aborts(), "ended missions", "no mission has ended yet");
            row("False passes", number(report.falsePassesRefused()), Style.DIM.of(" refused by the server"));
            if (report.mergedWithCaveats() > 0) {
                row(
                        "Caveats",
                        number(report.mergedWithCaveats()),
                        Style.DIM.of(" merged with a caveat; `sheldon retro ID` quotes it"));
            }
            console.print();
            tokens(report.tokens());
            merges(report.recentMerges());
        }
        if (!report.problems().isEmpty()) {
            console.print(Style.YELLOW.of("Could not read "
                    + DisplayText.count(report.problems().size(), "mission") + "; `sheldon report --json` says why."));
        }
    }

    private void phases(ProjectReport report) {
        // A no-break space keeps a count with its phase.
        String counts = report.phases().entrySet().stream()
                .filter(phase -> phase.getValue() > 0)
                .map(phase -> number(phase.getValue()) + "\u00a0" + phase.getKey())
                .collect(Collectors.joining(", "));
        String label = "Missions";
        for (String line :
                TerminalWidth.wrap(number(report.missions()) + " in all: " + counts, TerminalWidth.SCREEN - LABEL)) {
            row(label, line.replace('\u00a0', ' '));
            label = "";
        }
    }

    private void throughput(List<ProjectReport.Day> days) {
        LongSummaryStatistics merged =
                days.stream().mapToLong(ProjectReport.Day::merged).summaryStatistics();
        var parts = new ArrayList<Object>();
        for (ProjectReport.Day day : days) {
            // The lowest level is for none, so that one merge always shows.
            int level = (int) Math.ceil((LEVELS.length() - 1.0) * day.merged() / Math.max(1, merged.getMax()));
            parts.add((level == 0 ? Style.DIM : Style.CYAN).of(LEVELS.substring(level, level + 1)));
        }
        parts.add("  " + number(merged.getSum()));
        parts.add(Style.DIM.of(" merged in " + days.size() + " days"
                + (merged.getSum() == 0 ? "" : ", peak " + number(merged.getMax()))));
        row("Throughput", parts.toArray());
    }

    private void times(ProjectReport.@Nullable Percentiles times) {
        if (times == null) {
            row("Time to merge", Style.DIM.of("no merge yet"));
        } else {
            row(
                    "Time to merge",
                    Style.DIM.of("p50 "),
                    duration(times.p50Seconds()),
                    Style.DIM.of("   p90 "),
                    duration(times.p90Seconds()),
                    Style.DIM.of("   p99 "),
                    duration(times.p99Seconds()));
        }
    }

    private void rate(String label, Style style, ProjectReport.Rate rate, String what, String none) {
        Double share = rate.rate();
        if (share == null) {
            row(label, Style.DIM.of(none));
            return;
        }
        int filled = (int) scaled(share, BAR);
        row(
                label,
                style.of("█".repeat(filled)),
                Style.DIM.of("░".repeat(BAR - filled)),
                String.format(Locale.ROOT, " %3d%%  ", scaled(share, 100)),
                Style.DIM.of(number(rate.count()) + " of " + number(rate.of()) + " " + what));
    }

    /** Rounded, but to none or all only when it is none or all. */
    private static long scaled(double share, int whole) {
        return Math.max(share > 0 ? 1 : 0, Math.min(share < 1 ? whole - 1 : whole, Math.round(share * whole)));
    }

    private void tokens(ProjectTokenUsage tokens) {
        if (tokens.by().isEmpty()) {
            row("Tokens", "unknown");
            return;
        }
        Long median = tokens.medianPerMerge();
        row(
                "Tokens",
                (tokens.unknown() > 0 ? "at least " : "") + compact(tokens.known()),
                Style.DIM.of((median == null ? "" : ", median " + compact(median) + " a merge")
                        + (tokens.unknown() > 0
                                ? "; unknown for " + DisplayText.count(tokens.unknown(), "mission")
                                : "")));
        int shown = tokens.by().size() > MODELS ? MODELS - 1 : MODELS;
        tokens.by().stream().limit(shown).forEach(used -> share(used.total(), used.role() + " on " + used.model()));
        if (tokens.by().size() > shown) {
            share(tokens.by().stream().skip(shown).mapToLong(Tokens::total).sum(), "on other models");
        }
    }

    private void share(long tokens, String label) {
        row("", String.format(Locale.ROOT, "%6s  ", compact(tokens)), Style.DIM.of(DisplayText.line(label, 55)));
    }

    private void merges(List<ProjectReport.Merged> merges) {
        if (merges.isEmpty()) {
            return;
        }
        console.print();
        console.print(Style.BOLD.of("Recent merges"));
        for (ProjectReport.Merged merge : merges) {
            String times = String.format(
                    Locale.ROOT, " %9s  took %-8s  ", Durations.ago(merge.at(), now), duration(merge.seconds()));
            String id = "  " + ids.cut(merge.missionId());
            console.print(
                    Style.CYAN.of(id),
                    Style.DIM.of(times),
                    TerminalWidth.cut(merge.goal(), TerminalWidth.SCREEN - id.length() - times.length()));
            merge.caveats().stream()
                    .limit(1)
                    .forEach(caveat -> console.print(Style.YELLOW.of(
                            TerminalWidth.cut("    caveat: " + DisplayText.line(caveat, 200), TerminalWidth.SCREEN))));
        }
    }

    private void row(String label, Object... parts) {
        console.print(Stream.concat(
                        Stream.of(Style.BOLD.of(label), " ".repeat(LABEL - label.length())), Stream.of(parts))
                .toArray());
    }

    private static String duration(long seconds) {
        return Durations.of(Duration.ofSeconds(seconds));
    }

    private static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** "12.3M". */
    private static String compact(long number) {
        NumberFormat format = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT);
        format.setMaximumFractionDigits(1);
        return format.format(number);
    }
}
