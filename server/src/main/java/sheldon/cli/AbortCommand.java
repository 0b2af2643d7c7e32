package sheldon.cli;

import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.lifecycle.Aborted;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StepResult;
import sheldon.mission.view.MissionAnswer;

@Command(name = "abort", description = "End a mission. Its commits and the Worker's uncommitted work are kept.")
final class AbortCommand extends Subcommand {
    @Parameters(paramLabel = "MISSION", description = "Its id, or a unique start of it.")
    String id = "";

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the record.")
    String reason = "Stopped from the command line.";

    @Option(names = "--delete-branch", description = "Delete its branch. The tip stays reachable until gc.")
    boolean deleteBranch;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask. Needed where there is no terminal.")
    boolean yes;

    @Mixin
    JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        Mission mission = sheldon().missions().get(id);
        // There is nothing to ask where the abort is bound to be refused.
        if (!yes && (deleteBranch || !mission.phase().hasEnded())) {
            ask(mission);
        }
        StepResult<Aborted> outcome = sheldon().missions().abort(mission.id(), reason, deleteBranch);
        Aborted aborted = outcome.detail();
        json.show(console(), MissionAnswer.of(outcome), fields -> {
            console()
                    .print(
                            "Aborted ",
                            mission.id(),
                            ". Its branch ",
                            aborted.branchDeleted() ? "is deleted." : "is kept.");
            Stream.concat(Stream.ofNullable(aborted.branchSkippedReason()), aborted.notes().stream())
                    .forEach(console()::print);
        });
        return aborted.branchSkippedReason() == null ? FINE : FINDINGS;
    }

    private void ask(Mission mission) {
        if (!console().isTerminal()) {
            throw new RefusalException(
                    "There is no terminal to ask in, so nothing was aborted. Add --yes if you are sure.");
        }
        console()
                .print(
                        Style.BOLD.of(mission.id()),
                        "  ",
                        MissionPrinter.style(mission.phase()).of(mission.phase().toString()),
                        "  ",
                        DisplayText.line(mission.goal(), 300));
        if (!console().confirm(deleteBranch ? "Abort it and delete its branch?" : "Abort it?")) {
            throw new RefusalException("Nothing was aborted.");
        }
    }
}
