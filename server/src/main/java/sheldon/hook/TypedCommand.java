package sheldon.hook;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import sheldon.app.Sheldon;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.session.AgentAssignments;
import sheldon.session.GuardedAction;

/** One of Sheldon's slash commands was expanded. Those that grant something can only be typed by a person. */
final class TypedCommand {
    static final String DELETE_BRANCH = "--delete-branch";
    static final String OVER_BUDGET = "--over-budget";

    private final Sheldon sheldon;
    private final HookPayload payload;
    private final List<String> words;

    TypedCommand(Sheldon sheldon, HookPayload payload) {
        this.sheldon = sheldon;
        this.payload = payload;
        this.words = Pattern.compile("[\\s,]+")
                .splitAsStream(payload.text("command_args"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Each command ends what the one before it granted. */
    Optional<HookReply> record() {
        String command = payload.text("command_name");
        if (!command.startsWith(HookPayload.PLUGIN) || !sheldon.project().isRepository()) {
            return Optional.empty();
        }
        String name = command.substring(HookPayload.PLUGIN.length());
        sheldon.approvals().revoke(payload.session());
        if (name.equals("mission-pipeline")) {
            sheldon.approvals().grantInAdvance(payload.session());
        }
        return GuardedAction.ofCommand(name)
                .filter(action -> action != GuardedAction.OVERSPEND || words.contains(OVER_BUDGET))
                .map(action -> HookReply.note(HookId.APPROVAL, grant(action)));
    }

    private String grant(GuardedAction action) {
        String nothing = action == GuardedAction.APPROVE ? "nothing was approved. " : "the command covers no mission. ";
        try {
            List<Mission> meant = sheldon.approvals().meant(payload.session(), action, words);
            var subjects = new TreeMap<String, String>();
            for (Mission mission : meant) {
                new AgentAssignments(sheldon.project()).join(payload.session(), mission);
                subjects.put(
                        mission.id(),
                        ApprovalGuard.subject(sheldon.missions(), action, mission, words.contains(DELETE_BRANCH)));
            }
            if (action == GuardedAction.APPROVE && !allWereShown(meant, subjects)) {
                return nothing
                        + "The person has not been shown the contract and config as they now stand. Sheldon shows"
                        + " them when your turn ends. Call no tool: ask them to read it and type the command again.";
            }
            sheldon.approvals().grant(payload.session(), action, subjects);
            String ids = String.join(", ", subjects.keySet());
            return action == GuardedAction.APPROVE
                    ? "the person approved " + ids + ". Call approve once for each, in this order."
                    : "the person typed this for mission " + ids + ".";
        } catch (SheldonException e) {
            return nothing + "Tell the person: " + SheldonException.describe(e);
        }
    }

    /** Those that were not are shown next. */
    private boolean allWereShown(List<Mission> missions, Map<String, String> fingerprints) {
        var screen = new ApprovalScreen(sheldon, payload);
        List<Mission> unseen = missions.stream()
                .filter(mission -> !screen.wasShown(mission, fingerprints.getOrDefault(mission.id(), "")))
                .toList();
        unseen.forEach(screen::showLater);
        return unseen.isEmpty();
    }
}
