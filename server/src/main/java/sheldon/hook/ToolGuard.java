package sheldon.hook;

import java.util.Optional;
import java.util.Set;
import sheldon.app.Sheldon;
import sheldon.git.Change;
import sheldon.io.EnumNames;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;
import sheldon.mission.state.Verdict;

/** Looks at a call of one of Sheldon's own tools, which reaches the server with no word of who made it. */
final class ToolGuard {
    private static final Set<String> STEERING = Set.of("write_contract", "approve", "reopen", "resume");

    private final Sheldon sheldon;
    private final HookPayload payload;
    private final Caller actor;

    ToolGuard(Sheldon sheldon, HookPayload payload, Caller actor) {
        this.sheldon = sheldon;
        this.payload = payload;
        this.actor = actor;
    }

    Optional<HookReply> before(String tool) {
        if (actor.hasRole() || STEERING.contains(tool)) {
            enlist();
        }
        return switch (tool) {
            case "approve" -> Optional.of(new ApprovalGuard(sheldon, payload).approve());
            case "validate" -> verdict();
            case "reopen" -> overBudget();
            case "merge" -> scope();
            default -> Optional.empty();
        };
    }

    private void enlist() {
        try {
            actor.join(mission());
        } catch (SheldonException e) {
            // The tool itself says what is wrong with the id, and the guards must still have their say.
        }
    }

    private Optional<HookReply> verdict() {
        boolean passes =
                EnumNames.parse(Verdict.class, payload.input("verdict")).equals(Optional.of(Verdict.PASS));
        return passes && !actor.is(Role.VALIDATOR)
                ? Optional.of(HookReply.deny(
                        HookId.VERDICT,
                        "only the Validator gives a pass. Start sheldon:validator with the mission's id."))
                : Optional.empty();
    }

    private Optional<HookReply> overBudget() {
        return payload.input("over_budget").equalsIgnoreCase("true")
                ? Optional.of(HookReply.ask(
                        HookId.APPROVAL, "this spends another round past token_budget, which is the person's choice."))
                : Optional.empty();
    }

    private Optional<HookReply> scope() {
        Mission mission = mission();
        return actor.jobOf(mission)
                .filter(job -> !job.terms().contract().scope().isEmpty())
                .flatMap(job -> job.scopeWarning(sheldon.missions().changes(mission).files().stream()
                        .map(Change::path)
                        .toList()));
    }

    private Mission mission() {
        return sheldon.missions().get(payload.input("mission_id"));
    }
}
