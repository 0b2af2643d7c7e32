package sheldon.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.view.AcceptanceView;
import sheldon.mission.view.PersonsNextStep;

@Command(
        name = "merge",
        description = "Accept validated work and land it, also if it is held. Needs a terminal and a typed yes.")
final class MergeCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "Its id, or a unique start of it. Default: the only one that is validated.")
    @Nullable
    String id;

    @Override
    public Integer call() {
        if (!console().isTerminal()) {
            throw new RefusalException(
                    "Only a person accepts work, so this needs a terminal. Run it in one, or type /sheldon:mission-merge in Claude Code.");
        }
        Missions missions = sheldon().missions();
        AcceptanceView shown = missions.acceptanceView(missions.get(id == null ? onlyValidated(missions) : id));
        String shortId = missions.shortId(shown.missionId());
        ViewPrinter.print(console(), shown.lines());
        console().print("\nFor the changes in full: `sheldon review ", shortId, "` or `sheldon diff ", shortId, "`.");
        if (!console().confirm("Accept commit " + Commit.brief(shown.commit()) + " and land it?")) {
            throw new RefusalException("Nothing was merged. To ask for a change, type /sheldon:mission-revise "
                    + shortId + " and your request in Claude Code.");
        }
        StepResult<Landed> landed = missions.merge(
                shown.missionId(),
                new Acceptance.Given(shown.commit()),
                console().progress());
        Stream.concat(Stream.ofNullable(landed.detail().pullRequest()), landed.detail().notes().stream())
                .forEach(console()::print);
        console().print(PersonsNextStep.of(landed.mission(), shortId));
        return FINE;
    }

    private static String onlyValidated(Missions missions) {
        List<MissionSummary> validated = missions.all().unfinished().stream()
                .filter(mission -> mission.phase() == Phase.VALIDATED)
                .toList();
        if (validated.size() == 1) {
            return validated.get(0).id();
        }
        throw new RefusalException(
                validated.isEmpty()
                        ? "No mission is validated, so there is nothing to merge. `sheldon status` shows where the latest stands."
                        : validated.stream()
                                .map(mission -> "\n  sheldon merge " + missions.shortId(mission.id()) + "  # "
                                        + DisplayText.line(mission.goal(), 50))
                                .collect(Collectors.joining("", "Several missions are validated. Name one:", "")));
    }
}
