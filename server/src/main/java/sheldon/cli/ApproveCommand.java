package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheldon.cli.Console.Style;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.state.Mission;
import sheldon.mission.view.ApprovalView;

@Command(
        name = "approve",
        description = "Read the commands of a contract and approve them. Needs a terminal and a typed yes.")
final class ApproveCommand extends Subcommand {
    @Parameters(
            paramLabel = "MISSION",
            description =
                    "Missions, or an epic for all of its missions that wait. Default: the only mission that waits.")
    List<String> ids = new ArrayList<>();

    @Override
    public Integer call() {
        if (!console().isTerminal()) {
            throw new RefusalException("Only a person approves, so this needs a terminal. Run it in one, or type"
                    + " /sheldon:mission-approve in Claude Code.");
        }
        List<ApprovalView> shown = sheldon().approvals().waiting(ids).stream()
                .map(sheldon().missions()::approvalView)
                .map(ApprovalView::requireNoErrors)
                .toList();
        ViewPrinter.print(console(), ApprovalView.lines(shown));
        console().print();
        if (!console().confirm("Approve " + (shown.size() == 1 ? "the mission?" : shown.size() + " missions?"))) {
            throw new RefusalException("Nothing was approved.");
        }
        List<ApprovalView> approved = shown.stream().filter(this::approve).toList();
        if (!approved.isEmpty()) {
            Mission first = sheldon().missions().get(approved.get(0).missionId());
            console()
                    .print(
                            "To start the work, type in Claude Code: ",
                            Style.BOLD.of(first.epic()
                                    .map(epic -> "/sheldon:epic-run " + epic.epicId())
                                    .orElse("/sheldon:mission-resume " + first.id())));
        }
        return approved.size() == shown.size() ? FINE : FINDINGS;
    }

    /** One mission's refusal does not stop the others. */
    private boolean approve(ApprovalView shown) {
        String id = shown.missionId();
        Started started;
        try {
            started = sheldon()
                    .missions()
                    .approve(id, shown.fingerprint(), console().progress())
                    .detail();
        } catch (RefusalException e) {
            console().error(SheldonException.describe(e));
            return false;
        }
        console()
                .print(
                        Style.GREEN.of("Approved "),
                        id,
                        started.waiting() == null ? "." : ", and queued: " + started.waiting());
        if (started.baseline() != null) {
            console()
                    .print(
                            "  ",
                            DisplayText.count(started.baseline().summary().failedCount(), "check"),
                            " red before the work. Workspace: ",
                            String.valueOf(started.workspace()));
        }
        started.warnings().forEach(warning -> console().print("  ", Style.YELLOW.of("warning"), ": ", warning));
        return true;
    }
}
