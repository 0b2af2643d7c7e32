package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.epic.Epic;
import sheldon.epic.Issue;
import sheldon.epic.Promotion;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.Isolation;

@Command(
        name = "promote",
        description = "Make a mission of each of these issues. Nothing runs until you approve its contract.")
final class EpicPromoteCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "EPIC", description = "Its id, or a unique start of it.")
    String id = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "ISSUE",
            description = "The issues' numbers, in any order.")
    List<Integer> numbers = new ArrayList<>();

    @Option(
            names = "--isolation",
            paramLabel = "WHERE",
            description = "checkout, or worktree to run beside other missions.")
    @Nullable
    Isolation isolation;

    @Mixin
    JsonOption json = new JsonOption();

    /** An issue that has become a mission. */
    record Made(int issueId, String missionId, String goal, List<String> notes) {}

    /** What {@code --json} prints. */
    record Result(String epicId, List<Made> promoted, List<String> refused) {}

    /** A refusal does not hide the missions that were made before it. */
    @Override
    public Integer call() {
        Epic epic = sheldon().epics().read(id);
        Set<Issue> wanted = numbers.stream().map(epic::issue).collect(Collectors.toSet());
        var made = new ArrayList<Made>();
        var refused = new ArrayList<String>();
        for (Issue issue :
                epic.inDependencyOrder().stream().filter(wanted::contains).toList()) {
            try {
                Promotion.Promoted promoted = sheldon().promotion().promote(epic.id(), issue.id(), null, isolation);
                made.add(new Made(
                        issue.id(), promoted.mission().id(), promoted.mission().goal(), promoted.notes()));
            } catch (RefusalException e) {
                refused.add(SheldonException.describe(e));
            }
        }
        json.show(console(), new Result(epic.id(), made, refused), this::print);
        refused.forEach(console()::error);
        return refused.isEmpty() ? FINE : FINDINGS;
    }

    private void print(Result result) {
        for (Made one : result.promoted()) {
            console()
                    .print(
                            "Issue ",
                            one.issueId(),
                            " is mission ",
                            Style.BOLD.of(one.missionId()),
                            "  ",
                            DisplayText.line(one.goal(), 100));
            one.notes().forEach(note -> console().print("  ", Style.YELLOW.of(note)));
        }
        if (!result.promoted().isEmpty()) {
            console()
                    .print(
                            "To have ",
                            result.promoted().size() == 1 ? "its contract" : "their contracts",
                            " written, type in Claude Code: ",
                            Style.BOLD.of(
                                    result.promoted().size() == 1
                                            ? "/sheldon:mission-resume "
                                                    + result.promoted().get(0).missionId()
                                            : "/sheldon:epic-run " + result.epicId()));
        }
    }
}
