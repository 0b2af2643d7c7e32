package sheldon.hook;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import sheldon.mission.Mission;
import sheldon.mission.MissionFolder;
import sheldon.mission.Missions;
import sheldon.mission.Role;
import sheldon.mission.Spend;

/** A Worker or a Validator stops: it is sent back once if it owes its step, and its stop is recorded. */
final class Farewell {
    private final Missions missions;
    private final Payload payload;
    private final Set<HookId> enabled;

    Farewell(Missions missions, Payload payload, Set<HookId> enabled) {
        this.missions = missions;
        this.payload = payload;
        this.enabled = enabled;
    }

    Optional<Reply> to(Actor actor) {
        Role role = payload.role().orElse(null);
        Mission mission = role == null ? null : actor.mission().orElse(null);
        if (role == null || mission == null) {
            return Optional.empty();
        }
        boolean owes = actor.isAwaitedBy(mission);
        boolean sendBack = owes
                && enabled.contains(HookId.SEND_BACK)
                && !payload.text("stop_hook_active").equals("true");
        if (enabled.contains(HookId.CHECKPOINT)) {
            MissionFolder folder = missions.folder(mission.id());
            Path transcript = Path.of(payload.text("agent_transcript_path"));
            LastTurn.awaitIn(transcript);
            Spend.record(folder, actor.member(), role, transcript);
            folder.log(sendBack ? "sent_back" : "stopped", role + (owes ? ", before its last step" : ""));
            if (!sendBack) {
                folder.checkpoint(mission, role);
            }
        }
        String step = role == Role.WORKER
                ? "handoff. Finish and call handoff; if you cannot finish honestly, call it with blocked and say why."
                : "verdict. Call run_assertions if you have not, then validate.";
        return sendBack
                ? Optional.of(new Reply(
                        HookId.SEND_BACK,
                        Reply.Kind.SEND_BACK,
                        "mission " + mission.id() + " still waits for your " + step))
                : Optional.empty();
    }
}
