package sheldon.cli;

import static sheldon.cli.MissionPrinter.pad;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.contract.Config;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.RefusalException;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.proof.CheckResult;
import sheldon.report.Durations;

@Command(name = "status", description = "Show where a mission stands, and whose turn it is.")
final class StatusCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description =
                    "Its id, or a unique start of it. Default: the unfinished one that changed last, else the newest.")
    @Nullable
    String id;

    @Option(
            names = "--detail",
            arity = "0..1",
            fallbackValue = "full",
            paramLabel = "LEVEL",
            description =
                    "brief, normal (default) or full, which adds the contract and the timeline. Alone, it means full.")
    DetailLevel detail = DetailLevel.NORMAL;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        StepResult<MissionDetails> read = sheldon().missions().read(id == null ? latest() : id, detail);
        if (json.wanted) {
            console().json(MissionJson.of(read));
        } else {
            print(read.mission(), read.detail());
        }
        return FINE;
    }

    private String latest() {
        MissionList listing = sheldon().missions().all();
        return Stream.concat(listing.unfinished().stream(), listing.missions().stream())
                .map(MissionSummary::id)
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        listing.problems().isEmpty()
                                ? ListCommand.NONE_YET
                                : listing.problems().get(0).message()));
    }

    private void print(Mission mission, MissionDetails reading) {
        Console console = console();
        console.print(
                Style.BOLD.of(mission.id()),
                "  ",
                MissionPrinter.style(mission.phase()).of(mission.phase().toString()),
                Style.DIM.of("  updated " + Durations.ago(mission.updatedAt(), Instant.now())));
        fact("Goal", detail == DetailLevel.FULL ? mission.goal() : DisplayText.line(mission.goal(), 300));
        fact(
                "Branch",
                mission.branch()
                        + mission.baseBranch().map(base -> ", from " + base).orElse(""));
        fact("Workspace", reading.workspace());
        fact("Needs", DisplayText.list(mission.dependsOn()));
        fact("Waiting", reading.waiting());
        fact("Running", reading.running());
        fact(
                "Verdicts",
                DisplayText.list(mission.verdicts().stream().map(EnumNames::of).toList()));
        fact("Reason", mission.reason().orElse(null));
        fact("Merged as", mission.mergeCommit().map(Commit::brief).orElse(null));
        fact("Tokens", reading.tokens().known() == 0 ? null : reading.tokens().describe());
        fact(
                "Next",
                mission.mergeCommit().isPresent()
                        ? "`sheldon proof " + mission.id() + "` prints its proof."
                        : NextStep.of(mission));

        printChecks(reading);
        MissionPrinter.section(
                console,
                "Signals",
                lines(reading.signals(), s -> s.id() + "  " + s.file() + ":" + s.line() + "  " + s.detail()));
        MissionPrinter.section(
                console,
                "Changes",
                reading.diffStat() == null
                        ? null
                        : lines(reading.diffStat().lines().toList(), String::strip));
        MissionPrinter.section(
                console,
                "Findings",
                detail == DetailLevel.FULL || reading.findings() == null
                        ? reading.findings()
                        : DisplayText.ends(reading.findings(), 2000));
        if (detail == DetailLevel.FULL || mission.phase() == Phase.CONTRACT_REVIEW) {
            MissionPrinter.section(console, "Contract", reading.contract());
            MissionPrinter.section(console, Config.PATH, reading.config());
        }
        if (detail == DetailLevel.FULL) {
            MissionPrinter.section(console, "Handoff", reading.handoffSummary());
            MissionPrinter.section(
                    console,
                    "Timeline",
                    lines(
                            reading.events(),
                            e -> e.at().truncatedTo(ChronoUnit.SECONDS) + "  " + pad(e.event(), 20)
                                    + DisplayText.line(e.detail(), 200)));
        }
    }

    private void printChecks(MissionDetails reading) {
        if (reading.checks() != null) {
            console().print();
            console().print(Style.BOLD.of("Checks"), Style.DIM.of(" (before the work -> latest run)"));
            reading.checks()
                    .forEach(row -> console()
                            .print(
                                    "  ",
                                    MissionPrinter.colour(row.before()),
                                    Style.DIM.of("-> "),
                                    MissionPrinter.colour(row.after()),
                                    " ",
                                    row.id()));
        }
        if (reading.results() != null && reading.results().stream().anyMatch(CheckResult::isRed)) {
            console().print();
            console().print(Style.BOLD.of("What failed"));
            reading.results().stream().filter(CheckResult::isRed).forEach(red -> MissionPrinter.result(console(), red));
        }
    }

    private void fact(String name, @Nullable Object value) {
        List<String> lines = Objects.toString(value, "").strip().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            console().print(Style.DIM.of(pad(i == 0 ? name : "", 11)), lines.get(i));
        }
    }

    private static <T> String lines(@Nullable List<T> items, Function<T, String> line) {
        return items == null ? "" : items.stream().map(line).collect(Collectors.joining("\n"));
    }
}
