package sheldon.hook;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.app.Sheldon;
import sheldon.io.SheldonException;
import sheldon.mission.state.Role;

/** Answers the host's hook events, the same for the server's {@code hook} tool and for {@code sheldon hook}. */
public final class Hooks {
    private final Sheldon sheldon;

    public Hooks(Sheldon sheldon) {
        this.sheldon = sheldon;
    }

    /** The JSON for the host, or an empty text. A fault is logged and lets the host go on. */
    public String answer(JsonNode json) {
        var payload = new HookPayload(json);
        String event = payload.text("hook_event_name");
        try {
            Set<HookId> enabled = HookId.enabled(sheldon.environment());
            return HookReply.render(
                    event,
                    replies(event, payload, enabled)
                            .filter(reply -> enabled.contains(reply.hook()))
                            .toList());
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(Hooks.class)
                    .warn("The {} hook was skipped: {}", event, SheldonException.describe(e));
            return "";
        }
    }

    private Stream<HookReply> replies(String event, HookPayload payload, Set<HookId> enabled) {
        if (event.equals("UserPromptExpansion")) {
            return new ApprovalGuard(sheldon, payload).typed().stream();
        }
        boolean hasMissions = Files.isDirectory(sheldon.project().missions());
        if (!hasMissions) {
            return Stream.empty();
        }
        var actor = new Caller(sheldon, payload);
        return switch (event) {
            case "PreToolUse" -> before(payload, actor, enabled);
            case "PostToolUse" -> after(payload, actor, enabled);
            case "SubagentStop" -> new SubagentStopHook(sheldon.missions(), payload, enabled).to(actor).stream();
            case "SessionStart" -> MissionReminder.of(sheldon).stream();
            default -> Stream.empty();
        };
    }

    private Stream<HookReply> before(HookPayload payload, Caller actor, Set<HookId> enabled) {
        Optional<String> tool = payload.sheldonTool();
        if (tool.isPresent()) {
            Stream<HookReply> replies = new ToolGuard(sheldon, payload, actor).before(tool.get()).stream();
            return tool.get().equals("handoff") ? Stream.concat(replies, tidiness(actor, enabled, null)) : replies;
        }
        ShellEffects shell = payload.shell();
        var writes = new WriteGuard(sheldon, actor);
        var git = new GitGuard(sheldon.project(), actor);
        boolean commits = shell.git().stream().anyMatch(call -> call.verb().equals("commit"));
        return Stream.of(
                        payload.editedFile().stream().flatMap(writes::edit),
                        shell.writes().stream().flatMap(writes::write),
                        shell.git().stream().flatMap(git::check),
                        git.collecting(shell).stream(),
                        new ApprovalGuard(sheldon, payload).bypass(shell).stream(),
                        commits ? tidiness(actor, enabled, null) : Stream.<HookReply>empty())
                .flatMap(replies -> replies);
    }

    private Stream<HookReply> after(HookPayload payload, Caller actor, Set<HookId> enabled) {
        Caller.Job job = actor.is(Role.WORKER) ? actor.job().orElse(null) : null;
        String path =
                job == null ? null : payload.editedFile().flatMap(job::relative).orElse(null);
        if (job == null || path == null) {
            return Stream.empty();
        }
        if (enabled.contains(HookId.TOUCHED)) {
            sheldon.missions().folder(job.mission().id()).touch(path);
        }
        return Stream.concat(job.scopeWarning(List.of(path)).stream(), tidiness(actor, enabled, path));
    }

    /** Of one file, or with none named, of all that the Worker has changed. */
    private Stream<HookReply> tidiness(Caller actor, Set<HookId> enabled, @Nullable String path) {
        boolean wanted = actor.is(Role.WORKER) && enabled.stream().anyMatch(id -> id.profile == HookId.Profile.STRICT);
        return wanted ? actor.job().stream().flatMap(job -> new StrictWarnings(sheldon, job).of(path)) : Stream.empty();
    }
}
