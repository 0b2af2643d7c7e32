package sheldon.hook;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.git.Change;
import sheldon.io.EnumNames;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;
import sheldon.mission.state.Verdict;
import sheldon.session.GuardedAction;

/** Looks at a call of one of Sheldon's own tools, which reaches the server with no word of who made it. */
final class ToolGuard {
    private static final Set<String> STEERING = Set.of("write_contract", "approve", "revise", "reopen", "resume");
    private static final Set<String> LEADS_TO_APPROVAL = Set.of("write_contract", "revise", "read", "resume");
    private static final Set<String> VALIDATORS_TOOLS = Set.of("start_validation", "run_assertions");

    /** The steps that an approval asks for, the tools that only read, and the lesson that ends a mission. */
    private static final Set<String> APPROVED_WITH_THE_MISSION = Set.of(
            "read",
            "list",
            "diff",
            "handoff",
            "start_validation",
            "run_assertions",
            "validate",
            "reopen",
            "merge",
            "resume",
            "dispatch",
            "sync",
            "write_contract",
            "brain_recall",
            "brain_list",
            "brain_observe",
            "epic_read",
            "epic_list");

    private final Sheldon sheldon;
    private final HookPayload payload;
    private final Caller caller;

    ToolGuard(Sheldon sheldon, HookPayload payload, Caller caller) {
        this.sheldon = sheldon;
        this.payload = payload;
        this.caller = caller;
    }

    Stream<HookReply> before(String tool) {
        Optional<Mission> mission = mission();
        var approval = new ApprovalGuard(sheldon, payload);
        Optional<GuardedAction> action = ApprovalGuard.actionOf(payload);
        if (action.isPresent() && caller.hasRole()) {
            // The question would show hidden checks, and the call could use up what the person typed.
            return Stream.of(HookReply.deny(
                    HookId.APPROVAL, "this call is the person's decision, and only the Orchestrator makes it."));
        }
        mission.ifPresent(named -> remember(tool, named));
        return Stream.of(
                        wrongRole(tool).stream(),
                        action.map(approval::check).orElseGet(() -> withoutPrompt(tool, mission).stream()),
                        mission.filter(named -> tool.equals("merge")).flatMap(this::scope).stream(),
                        mission.filter(named -> tool.equals("merge")).flatMap(HoldNotice::caveats).stream())
                .flatMap(replies -> replies);
    }

    private void remember(String tool, Mission mission) {
        try {
            if (caller.hasRole() || STEERING.contains(tool)) {
                caller.join(mission);
            }
            if (!caller.hasRole()
                    && LEADS_TO_APPROVAL.contains(tool)
                    && (!tool.equals("read") || mission.awaitsApproval())) {
                new ApprovalScreen(sheldon, payload).showLater(mission);
            }
        } catch (RuntimeException e) {
            // The guards must still have their say.
        }
    }

    private Optional<HookReply> wrongRole(String tool) {
        if (tool.equals("validate")) {
            boolean passes =
                    EnumNames.parse(Verdict.class, payload.input("verdict")).equals(Optional.of(Verdict.PASS));
            return (passes && !caller.is(Role.VALIDATOR)) || caller.is(Role.WORKER)
                    ? Optional.of(HookReply.deny(
                            HookId.VERDICT,
                            "only the Validator gives a pass. Start sheldon:validator with the mission's id."))
                    : Optional.empty();
        }
        return caller.is(Role.WORKER) && VALIDATORS_TOOLS.contains(tool)
                ? Optional.of(HookReply.deny(
                        HookId.HIDDEN_CHECKS,
                        tool + " is not for a Worker. Run the checks that you can see yourself, then call handoff."))
                : Optional.empty();
    }

    /** The host applies the user's own deny and ask rules after this. */
    private Optional<HookReply> withoutPrompt(String tool, Optional<Mission> named) {
        if (!APPROVED_WITH_THE_MISSION.contains(tool)
                || payload.text("permission_mode").equals("plan")) {
            return Optional.empty();
        }
        boolean approved = named.map(ToolGuard::isApproved)
                .orElseGet(() -> payload.input("mission_id").isEmpty() && caller.hasApprovedMission());
        return approved
                ? Optional.of(HookReply.allow(HookId.NO_PROMPTS, "the person approved this mission."))
                : Optional.empty();
    }

    private static boolean isApproved(Mission mission) {
        return mission.isSealed() || mission.wasApproved();
    }

    private Optional<HookReply> scope(Mission mission) {
        try {
            return caller.jobOf(mission)
                    .filter(job -> !job.terms().contract().scope().isEmpty())
                    .flatMap(job -> job.scopeWarning(sheldon.missions().changes(mission).files().stream()
                            .map(Change::path)
                            .toList()));
        } catch (RuntimeException e) {
            // A warning that cannot be made must not cost the guard its answer.
            return Optional.empty();
        }
    }

    /** The tool itself says what is wrong with an id. */
    private Optional<Mission> mission() {
        try {
            return Optional.of(payload.input("mission_id"))
                    .filter(id -> !id.isBlank())
                    .map(sheldon.missions()::get);
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }
}
