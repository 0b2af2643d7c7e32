package sheldon.hook;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.contract.Contract;
import sheldon.io.DisplayText;
import sheldon.io.Ids;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;

/** Lets an approval through when the person typed it, and has the host ask about any other. */
final class ApprovalGuard {
    private static final Set<String> SIDE_DOORS = Set.of("approve", "hook", "mcp");

    private final Sheldon sheldon;
    private final HookPayload payload;

    ApprovalGuard(Sheldon sheldon, HookPayload payload) {
        this.sheldon = sheldon;
        this.payload = payload;
    }

    /** A slash command was expanded. Those that matter here can only be typed; any other ends what was granted. */
    Optional<HookReply> typed() {
        String command = payload.text("command_name");
        if (!command.startsWith(HookPayload.PLUGIN) || !sheldon.project().isRepository()) {
            return Optional.empty();
        }
        switch (command.substring(HookPayload.PLUGIN.length())) {
            case "mission-approve" -> {
                return Optional.of(HookReply.note(HookId.APPROVAL, grant()));
            }
            case "mission-pipeline" -> sheldon.approvals().grantInAdvance(payload.session());
            default -> sheldon.approvals().revoke(payload.session());
        }
        return Optional.empty();
    }

    private String grant() {
        List<String> words = Pattern.compile("[\\s,]+")
                .splitAsStream(payload.text("command_args"))
                .filter(word -> !word.isEmpty())
                .toList();
        try {
            return "the person approved "
                    + sheldon.approvals().grant(payload.session(), words).stream()
                            .map(Mission::id)
                            .collect(Collectors.joining(", "))
                    + ". Call approve once for each, in this order.";
        } catch (SheldonException e) {
            return "nothing was approved. Tell the person: " + SheldonException.describe(e);
        }
    }

    /** This one hook does not fail open: where anything goes wrong, the person decides. */
    HookReply approve() {
        try {
            Mission mission = sheldon.missions().get(payload.input("mission_id"));
            if (sheldon.approvals().redeem(payload.session(), mission)) {
                return new HookReply(HookId.APPROVAL, HookReply.Kind.ALLOW, "the person typed this approval.");
            }
            return HookReply.ask(HookId.APPROVAL, question(mission));
        } catch (RuntimeException e) {
            return HookReply.ask(HookId.APPROVAL, "only a person approves a mission. " + SheldonException.describe(e));
        }
    }

    private String question(Mission mission) {
        Contract contract = sheldon.missions().proposedTerms(mission).contract();
        String commands = Stream.concat(Stream.ofNullable(contract.setup()), contract.commands().stream())
                .map(command -> "\n  $ " + command.strip().replace("\n", "\n    "))
                .collect(Collectors.joining());
        return "only a person approves a mission, and /sheldon:mission-approve was not typed for "
                + Ids.brief(mission.id()) + " (" + DisplayText.line(mission.goal(), 80)
                + ") as it now stands. Approving it runs:" + commands;
    }

    /** From a shell, these commands would reach {@code approve} with no hook in between. */
    Optional<HookReply> bypass(ShellEffects shell) {
        return shell.sheldonCalls()
                .filter(words -> !words.isEmpty() && SIDE_DOORS.contains(words.get(0)))
                .filter(words -> !words.contains("--help"))
                .findFirst()
                .filter(words -> !sheldon.missions().all().unfinished().isEmpty())
                .map(words -> HookReply.ask(
                        HookId.APPROVAL,
                        "`sheldon " + words.get(0) + "` can approve a mission, and only a person does that."));
    }
}
