package sheldon.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sheldon.io.Json;
import sheldon.io.Progress;
import sheldon.io.SheldonException;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.mission.landing.Synced;
import sheldon.mission.state.Mission;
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
        Mission mission = missions.get(argument.orLatest(missions));
        Synced synced = mission.isPushed() ? sync(mission) : null;
        StepResult<MissionDetails> read =
                missions.read(mission.id(), detail, console().isTerminal() ? Viewer.PERSON : Viewer.ANYONE);
        ObjectNode answer = MissionAnswer.of(read);
        json.show(
                console(),
                synced == null ? answer : answer.set("sync", Json.tree(synced)),
                unused -> new StatusPrinter(console(), read).print(synced));
        return FINE;
    }

    /** Offline, the records are still worth showing. */
    private Synced sync(Mission mission) {
        try {
            return sheldon()
                    .missions()
                    .pullRequests()
                    .sync(mission.id(), Progress.NONE)
                    .get(0);
        } catch (SheldonException e) {
            return Synced.failed(mission, e);
        }
    }
}
