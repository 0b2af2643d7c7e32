package sheldon.cli;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.epic.Epic;
import sheldon.epic.Issue;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.ShortIds;

@Command(name = "show", description = "Show an epic's issues, and where the mission of each stands.")
final class EpicShowCommand extends Subcommand {
    private static final int STATE_WIDTH = 17;

    @Parameters(index = "0", paramLabel = "EPIC", description = "Its id, or a unique start of it.")
    String id = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "ISSUE", description = "Show this issue in full.")
    @Nullable
    Integer number;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Epic epic = sheldon().epics().read(id);
        MissionList missions = sheldon().missions().all();
        if (number == null) {
            json.show(
                    console(),
                    Json.fields(epic).put("path", sheldon().epics().path(epic)),
                    unused -> print(epic, missions));
        } else {
            json.show(console(), epic.issue(number), issue -> {
                row(issue, missions);
                IssuePrinter.details(console(), issue, Integer.MAX_VALUE);
            });
        }
        return FINE;
    }

    private void print(Epic epic, MissionList missions) {
        console().print(Style.BOLD.of(epic.id()), "  ", DisplayText.line(epic.brief(), 300));
        console().print(Style.DIM.of(sheldon().epics().path(epic)));
        console().print();
        epic.issues().forEach(issue -> row(issue, missions));
        epic.inDependencyOrder().stream()
                .filter(issue -> issue.status() == Issue.Status.PROPOSED)
                .filter(issue -> issue.dependsOn().stream()
                        .allMatch(needed -> epic.issue(needed).status() == Issue.Status.PROMOTED))
                .findFirst()
                .ifPresent(issue -> console().print("\nNext: sheldon epic promote ", epic.id(), " ", issue.id()));
    }

    private void row(Issue issue, MissionList missions) {
        Optional<MissionSummary> mission = missions.missions().stream()
                .filter(one -> one.id().equalsIgnoreCase(issue.promotedMissionId()))
                .findFirst();
        String state = mission.map(one -> one.queued() ? "queued" : one.phase().toString())
                .orElse(EnumNames.of(issue.status()));
        console()
                .print(
                        String.format(Locale.ROOT, "%2d ", issue.id()),
                        mission.map(one -> MissionPrinter.style(one.phase()))
                                .orElse(Style.DIM)
                                .of(MissionPrinter.pad(state, STATE_WIDTH)),
                        DisplayText.line(issue.title(), 200),
                        Style.DIM.of((issue.dependsOn().isEmpty() ? "" : "  after " + IssuePrinter.dependencies(issue))
                                + mission.map(one ->
                                                "  " + ShortIds.of(missions).cut(one.id()))
                                        .orElse("")));
    }
}
