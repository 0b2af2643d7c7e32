package sheldon.cli;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sheldon.mission.state.ShortIds;
import sheldon.report.ProjectReport;

@Command(
        name = "report",
        description = "Show how this project's missions have gone: throughput, times, rates and tokens.")
final class ReportCommand extends Subcommand {
    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
        ProjectReport overview = ProjectReport.of(sheldon().missions(), now);
        json.show(
                console(),
                overview,
                new ReportScreen(
                        console(),
                        now.toInstant(),
                        ShortIds.of(sheldon().missions().all()))::print);
        return overview.problems().isEmpty() ? FINE : FINDINGS;
    }
}
