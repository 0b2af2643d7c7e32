package sheldon.hook;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.session.GuardedAction;

/** Lets a call that needs the person's word through when they typed it, and has the host ask them about any other. */
final class ApprovalGuard {
    private static final Set<String> SIDE_DOORS = Set.of("approve", "revise", "merge", "abort", "tui", "hook", "mcp");
    private static final int LONGEST_VIEW = 7000;

    private final Sheldon sheldon;
    private final HookPayload payload;

    ApprovalGuard(Sheldon sheldon, HookPayload payload) {
        this.sheldon = sheldon;
        this.payload = payload;
    }

    /** Empty for a call that needs nobody's word. */
    static Optional<GuardedAction> actionOf(HookPayload payload) {
        return Optional.ofNullable(
                switch (payload.sheldonTool().orElse("")) {
                    case "approve" -> GuardedAction.APPROVE;
                    case "revise" -> GuardedAction.REVISE;
                    case "abort" -> GuardedAction.ABORT;
                    case "merge" -> payload.flag("accepted") ? GuardedAction.ACCEPT : null;
                    case "reopen" -> payload.flag("over_budget") ? GuardedAction.OVERSPEND : null;
                    default -> null;
                });
    }

    /** What the person's word is about, beyond the mission itself. It does not cover anything else. */
    static String subject(Missions missions, GuardedAction action, Mission mission, boolean deleteBranch) {
        return switch (action) {
            case APPROVE -> missions.proposedTerms(mission).fingerprint();
            case ACCEPT -> mission.handedOff().orElse("no commit");
            case ABORT -> deleteBranch ? TypedCommand.DELETE_BRANCH : "";
            case REVISE, OVERSPEND -> "";
        };
    }

    Stream<HookReply> check(GuardedAction action) {
        Mission mission = sheldon.missions().get(payload.input("mission_id"));
        String subject = subject(sheldon.missions(), action, mission, payload.flag("delete_branch"));
        if (!sheldon.approvals().redeem(payload.session(), action, mission, subject)) {
            return Stream.of(HookReply.ask(HookId.APPROVAL, question(action, mission)));
        }
        HookReply allow = HookReply.allow(HookId.APPROVAL, "the person typed this.");
        var screen = new ApprovalScreen(sheldon, payload);
        return action == GuardedAction.APPROVE && !screen.wasShown(mission, subject)
                ? Stream.of(allow, screen.approvedInAdvance(mission))
                : Stream.of(allow);
    }

    /** This one guard does not fail open: where anything goes wrong, the person decides. */
    static Optional<HookReply> afterFault(HookPayload payload, RuntimeException fault) {
        return actionOf(payload)
                .map(action -> HookReply.ask(HookId.APPROVAL, rule(action) + ". " + SheldonException.describe(fault)));
    }

    private static String rule(GuardedAction action) {
        return "only a person "
                + switch (action) {
                    case APPROVE -> "approves a mission";
                    case REVISE -> "revises a mission";
                    case ABORT -> "aborts a mission";
                    case ACCEPT -> "accepts a mission's work";
                    case OVERSPEND -> "spends another round past token_budget";
                };
    }

    private String question(GuardedAction action, Mission mission) {
        String id = sheldon.missions().shortId(mission.id());
        String command =
                action.slashCommand() + (action == GuardedAction.OVERSPEND ? " " + TypedCommand.OVER_BUDGET : "");
        return rule(action) + ", and " + command + " was not typed for " + id + " ("
                + DisplayText.line(mission.goal(), 80)
                + ") as it now stands."
                + switch (action) {
                    case APPROVE -> "\n\n" + view(mission, id);
                    case REVISE ->
                        payload.input("request").isBlank()
                                ? ""
                                : " The request: " + DisplayText.line(payload.input("request"), 1000);
                    case ABORT ->
                        " Its work is saved" + (payload.flag("delete_branch") ? ", and its branch is deleted." : ".");
                    case ACCEPT ->
                        " Accepting lands commit "
                                + Commit.brief(mission.handedOff().orElse("")) + ", which `sheldon diff " + id
                                + "` shows."
                                + mission.hold()
                                        .map(why -> " It waits since " + why + ".")
                                        .orElse("");
                    case OVERSPEND -> "";
                };
    }

    private String view(Mission mission, String id) {
        String text = sheldon.missions().approvalView(mission).text().strip();
        return text.length() <= LONGEST_VIEW
                ? text
                : "Its contract is too long to show here. Answer no, and type /sheldon:mission-approve " + id + ".";
    }

    /** From a shell, these commands would reach the same steps with no hook in between. */
    Optional<HookReply> bypass(ShellEffects shell) {
        return shell.sheldonCalls()
                .filter(words -> !words.isEmpty() && SIDE_DOORS.contains(words.get(0)) && !words.contains("--help"))
                .findFirst()
                .filter(words -> !sheldon.missions().all().unfinished().isEmpty())
                .map(words -> HookReply.ask(
                        HookId.APPROVAL,
                        "`sheldon " + words.get(0)
                                + "` can make a decision about a mission that only a person makes."));
    }
}
