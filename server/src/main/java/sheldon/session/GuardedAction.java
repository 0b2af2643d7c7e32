package sheldon.session;

import java.util.Optional;
import java.util.stream.Stream;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;

/** The calls that need the person's word, each with the slash command that gives it. */
public enum GuardedAction {
    APPROVE("mission-approve", "waits for approval"),
    REVISE("mission-revise", "is approved and unfinished"),
    ABORT("mission-abort", "is unfinished"),
    ACCEPT("mission-merge", "is validated"),
    OVERSPEND("mission-resume", "waits for another round");

    private final String command;
    final String condition;

    GuardedAction(String command, String condition) {
        this.command = command;
        this.condition = condition;
    }

    public static Optional<GuardedAction> ofCommand(String name) {
        return Stream.of(values()).filter(action -> action.command.equals(name)).findFirst();
    }

    public String slashCommand() {
        return "/sheldon:" + command;
    }

    public boolean appliesTo(MissionSummary mission) {
        boolean waits = mission.phase() == Phase.CONTRACT_REVIEW && !mission.queued();
        return switch (this) {
            case APPROVE -> waits;
            case REVISE -> mission.phase() != Phase.PLANNING;
            case ABORT -> true;
            case ACCEPT -> mission.phase() == Phase.VALIDATED;
            case OVERSPEND -> mission.phase() == Phase.REJECTED;
        };
    }
}
