package sheldon.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.Missions;
import sheldon.mission.state.StepResult;
import sheldon.mission.view.MissionAnswer;

@Command(name = "status", description = "Show where a mission stands, and what you can do next.")
final class StatusCommand extends Subcommand {
    @Mixin
    MissionArgument argument = new MissionArgument();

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
        Missions missions = sheldon().missions();
        StepResult<MissionDetails> read = missions.read(argument.orLatest(missions), detail);
        json.show(console(), MissionAnswer.of(read), unused -> new StatusPrinter(console(), read).print());
        return FINE;
    }
}
