package sheldon.hook;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import sheldon.mission.Missions;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;

/** A Worker or a Validator stops: it is sent back once if it owes its step, and its stop is recorded. */
final class SubagentStopHook {
    private final Missions missions;
    private final HookPayload payload;
    private final Set<HookId> enabled;

    SubagentStopHook(Missions missions, HookPayload payload, Set<HookId> enabled) {
        this.missions = missions;
        this.payload = payload;
        this.enabled = enabled;
    }

    Optional<HookReply> to(Caller caller) {
        Role role = payload.role().orElse(null);
        Mission mission = role == null ? null : caller.mission().orElse(null);
        if (role == null || mission == null) {
            return Optional.empty();
        }
        boolean owes = caller.isAwaitedBy(mission);
        boolean sendBack = owes
                && enabled.contains(HookId.SEND_BACK)
                && !payload.text("stop_hook_active").equals("true");
        if (enabled.contains(HookId.CHECKPOINT)) {
            MissionFolder folder = missions.folder(mission.id());
            Path transcript = Path.of(payload.text("agent_transcript_path"));
            TranscriptWait.awaitIn(transcript);
            TokenUsage.record(folder, caller.member(), role, transcript);
            folder.log(
                    sendBack ? EventKind.SENT_BACK : EventKind.STOPPED, role + (owes ? ", before its last step" : ""));
            if (!sendBack) {
                folder.checkpoint(mission, role);
            }
        }
        String step = role == Role.WORKER
                ? "handoff. Finish and call handoff; if you cannot finish honestly, call it with blocked and say why."
                : "verdict. Call run_assertions if you have not, then validate.";
        return sendBack
                ? Optional.of(new HookReply(
                        HookId.SEND_BACK,
                        HookReply.Kind.SEND_BACK,
                        "mission " + mission.id() + " still waits for your " + step))
                : Optional.empty();
    }
}
