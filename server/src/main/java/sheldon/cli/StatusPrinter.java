package sheldon.cli;

import static sheldon.cli.MissionPrinter.pad;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.cli.Console.Style;
import sheldon.contract.Config;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.MissionWork;
import sheldon.mission.landing.Synced;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.view.CheckRow;
import sheldon.mission.view.ProbeLines;
import sheldon.proof.CheckResult;
import sheldon.report.Durations;

/** Prints a mission's details for the person. What they can do next comes last, where a terminal leaves it in sight. */
final class StatusPrinter {
    private static final int LABEL = 11;
    private static final int SHOWN_PROBES = 5;
    private static final int SHOWN_FAILURES = 5;

    private final Console console;
    private final Mission mission;
    private final MissionDetails details;
    private final MissionWork work;
    private final boolean full;

    StatusPrinter(Console console, StepResult<MissionDetails> read) {
        this.console = console;
        this.mission = read.mission();
        this.details = read.detail();
        this.work = details.work();
        this.full = details.level() == DetailLevel.FULL;
    }

    void print(@Nullable Synced synced) {
        facts();
        if (work.approval() != null) {
            console.print();
            ViewPrinter.print(console, work.approval().lines());
        }
        work();
        if (full) {
            section("Contract", work.contract());
            section(Config.PATH, work.approval() == null ? work.config() : null);
            section("Handoff", work.handoffSummary());
            section(
                    "Timeline",
                    work.events().stream()
                            .map(e -> e.at().truncatedTo(ChronoUnit.SECONDS) + "  " + pad(e.event(), 20)
                                    + DisplayText.line(e.detail(), 200)));
        }
        if (synced != null) {
            console.print();
            console.print(Style.BOLD.of("Pull request"), "  ", Objects.toString(synced.pullRequest(), ""));
            SyncCommand.print(console, synced);
        }
        console.print();
        (console.isTerminal() ? TerminalWidth.wrap(details.next(), TerminalWidth.SCREEN) : List.of(details.next()))
                .forEach(console::print);
    }

    private void facts() {
        console.print(
                Style.BOLD.of(mission.id()),
                "  ",
                MissionPrinter.style(mission.phase()).of(mission.phase().toString()),
                mission.phase() == Phase.CONTRACT_REVIEW && mission.isSealed() ? " (approved)" : "",
                Style.YELLOW.of(mission.hold().isPresent() ? " (held)" : ""),
                Style.DIM.of("  updated " + Durations.ago(mission.updatedAt(), Instant.now())));
        if (work.approval() == null) {
            fact("Goal", full ? mission.goal() : DisplayText.line(mission.goal(), 300));
            fact(
                    "Branch",
                    mission.branch()
                            + mission.baseBranch().map(base -> ", from " + base).orElse(""));
        }
        fact("Workspace", details.workspace());
        fact("Needs", DisplayText.list(mission.dependsOn()));
        fact("Waiting", details.waiting());
        fact("Running", details.running());
        fact(
                "Verdicts",
                DisplayText.list(mission.verdicts().stream().map(EnumNames::of).toList()));
        fact("Reason", mission.reason().orElse(null));
        mission.signOff()
                .requests()
                .forEach(request -> fact("Request", full ? request : DisplayText.line(request, 300)));
        fact("Merged as", mission.mergeCommit().map(Commit::brief).orElse(null));
        fact("Tokens", details.tokens().known() == 0 ? null : details.tokens().describe());
    }

    private void work() {
        if (work.hasRun()) {
            console.print();
            console.print(Style.BOLD.of("Checks"), Style.DIM.of(" (before the work -> latest run)"));
            work.checks()
                    .forEach(row -> console.print(
                            "  ",
                            MissionPrinter.colour(row.colourBefore()),
                            Style.DIM.of("-> "),
                            MissionPrinter.colour(row.colourAfter()),
                            " ",
                            row.id(),
                            Style.DIM.of("  " + DisplayText.line(row.description(), 100))));
        }
        List<CheckResult> red = work.checks().stream()
                .map(CheckRow::after)
                .filter(result -> result != null && result.isRed())
                .toList();
        if (!red.isEmpty()) {
            console.print();
            console.print(Style.BOLD.of("What failed"));
            red.stream()
                    .limit(full ? red.size() : SHOWN_FAILURES)
                    .forEach(result -> MissionPrinter.result(console, result));
        }
        work.probes().ifPresent(probes -> {
            console.print();
            ViewPrinter.print(console, ProbeLines.of(probes, full ? Integer.MAX_VALUE : SHOWN_PROBES));
        });
        section(
                "Signals",
                work.signals().stream()
                        .map(s -> s.id() + "  " + DisplayText.place(s.file(), s.line()) + "  " + s.detail()));
        section("Changes", work.diffStat().lines().map(String::strip));
        section("Not committed yet", DisplayText.list(work.uncommitted()));
        // The file of findings ends with the caveats, which have a section of their own here.
        String findings = mission.signOff().caveats().stream()
                .reduce(work.findings(), (text, caveat) -> text.replace("\nCaveat: " + caveat + "\n", ""));
        section("Findings", full ? findings : DisplayText.ends(findings, 2000));
        section(
                "The Validator's caveats",
                mission.signOff().caveats().stream().map(caveat -> "- " + DisplayText.line(caveat, 2000)));
    }

    private void section(String heading, @Nullable String text) {
        MissionPrinter.section(console, heading, text);
    }

    private void section(String heading, Stream<String> lines) {
        section(heading, lines.collect(Collectors.joining("\n")));
    }

    private void fact(String name, @Nullable Object value) {
        List<String> lines = Objects.toString(value, "").strip().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            console.print(Style.DIM.of(pad(i == 0 ? name : "", LABEL)), lines.get(i));
        }
    }
}
