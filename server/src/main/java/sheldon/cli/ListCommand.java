package sheldon.cli;

import static sheldon.cli.MissionPrinter.pad;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.io.UsageException;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.Phase;
import sheldon.mission.state.ShortIds;
import sheldon.report.Durations;

@Command(name = "list", description = "List the missions, newest first.")
final class ListCommand extends Subcommand {
    static final String NONE_YET =
            "No missions yet. Type /sheldon:mission-new <goal> in Claude Code, or try `sheldon demo`.";
    private static final int LONGEST_GOAL = 70;

    @Option(
            names = "--phase",
            paramLabel = "PHASE",
            description = "Only missions in this phase: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Phase phase;

    @Option(names = "--limit", paramLabel = "N", description = "Only the newest N.")
    int limit = Integer.MAX_VALUE;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        if (limit < 1) {
            throw new UsageException("--limit is " + limit + ". Give 1 or more.");
        }
        MissionList listing = sheldon().missions().all();
        json.show(console(), listing.page(phase, limit), page -> print(page, listing));
        return listing.problems().isEmpty() ? FINE : FINDINGS;
    }

    private void print(MissionList.Page page, MissionList listing) {
        ShortIds ids = ShortIds.of(listing);
        int idWidth = ids.length();
        int phaseWidth = page.missions().stream()
                .mapToInt(row -> row.phase().toString().length())
                .reduce(5, Math::max);
        if (page.count() > 0) {
            console()
                    .print(Style.DIM.of(
                            pad("ID", idWidth + 2) + pad("PHASE", phaseWidth + 2) + pad("CREATED", 10) + "GOAL"));
        } else if (page.problems().isEmpty()) {
            console().print(listing.missions().isEmpty() ? NONE_YET : "No mission is in the phase " + phase + ".");
        }
        for (MissionList.Row row : page.missions()) {
            console()
                    .print(
                            pad(ids.cut(row.id()), idWidth + 2),
                            MissionPrinter.style(row.phase()).of(pad(row.phase().toString(), phaseWidth + 2)),
                            Style.DIM.of(pad(Durations.ago(row.createdAt(), Instant.now()), 10)),
                            TerminalWidth.cut(DisplayText.line(row.goal(), LONGEST_GOAL), LONGEST_GOAL));
        }
        if (page.count() < page.total()) {
            console().print(Style.DIM.of("and " + (page.total() - page.count()) + " more"));
        }
        page.problems().forEach(problem -> console().error(problem.message()));
    }
}
