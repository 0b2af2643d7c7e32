package sheldon.hook;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.app.OpenProjects;
import sheldon.app.Sheldon;
import sheldon.git.WorkingCopy;
import sheldon.io.SheldonException;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Role;
import sheldon.mission.workspace.ShellEdits;

/** Answers the host's hook events, the same for the server's {@code hook} tool and for {@code sheldon hook}. */
public final class Hooks {
    private final OpenProjects projects;

    public Hooks(OpenProjects projects) {
        this.projects = projects;
    }

    /** The JSON for the host, or an empty text. A fault is logged and lets the host go on. */
    public String answer(JsonNode json) {
        var payload = new HookPayload(json);
        String event = payload.text("hook_event_name");
        Set<HookId> enabled = HookId.enabled(projects.current().environment());
        List<HookReply> replies;
        try {
            replies = replies(projectOf(payload), event, payload, enabled).toList();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(Hooks.class).warn("The {} hook failed: {}", event, SheldonException.describe(e));
            replies = ApprovalGuard.afterFault(payload, e).stream().toList();
        }
        return HookReply.render(
                event,
                replies.stream().filter(reply -> enabled.contains(reply.hook())).toList());
    }

    /** That of the mission that the event names; else that of the subagent's or the conversation's missions. */
    private Sheldon projectOf(HookPayload payload) {
        if (payload.agent().isEmpty() && !payload.text("cwd").isEmpty()) {
            projects.follow(payload.folder());
        }
        String id = payload.namedMission();
        return id.isEmpty()
                ? projects.where(sheldon -> new Caller(sheldon, payload).hasMission())
                : projects.holding(id);
    }

    private Stream<HookReply> replies(Sheldon sheldon, String event, HookPayload payload, Set<HookId> enabled) {
        if (event.equals("UserPromptExpansion")) {
            return new TypedCommand(sheldon, payload).record().stream();
        }
        boolean hasMissions = Files.isDirectory(sheldon.project().missions());
        if (!hasMissions) {
            return Stream.empty();
        }
        var caller = new Caller(sheldon, payload);
        return switch (event) {
            case "PreToolUse" -> before(sheldon, payload, caller, enabled);
            case "PostToolUse", "PostToolUseFailure" -> after(sheldon, payload, caller, enabled);
            case "SubagentStop" -> new SubagentStopHook(sheldon.missions(), payload, enabled).to(caller).stream();
            case "Stop" -> atStop(sheldon, payload);
            case "SessionStart" -> MissionReminder.of(sheldon).stream();
            default -> Stream.empty();
        };
    }

    /** A page of a contract can fill the host's whole message, so a hold waits for a turn without one. */
    private static Stream<HookReply> atStop(Sheldon sheldon, HookPayload payload) {
        List<HookReply> contract = new ApprovalScreen(sheldon, payload).atStop().toList();
        return contract.isEmpty() ? HoldNotice.of(sheldon, payload.session()).stream() : contract.stream();
    }

    private Stream<HookReply> before(Sheldon sheldon, HookPayload payload, Caller caller, Set<HookId> enabled) {
        Optional<HookReply> stranded = new WorktreeGuard(projects.current(), payload)
                .check(sheldon.project())
                .filter(reply -> enabled.contains(reply.hook()));
        if (stranded.isPresent()) {
            return stranded.stream();
        }
        Optional<String> tool = payload.sheldonTool();
        if (tool.isPresent()) {
            Stream<HookReply> replies = new ToolGuard(sheldon, payload, caller).before(tool.get());
            return tool.get().equals("handoff")
                    ? Stream.concat(replies, tidiness(sheldon, caller, enabled, null))
                    : replies;
        }
        shellEdits(sheldon, payload, caller, enabled).ifPresent(ShellEdits::beforeCommand);
        ShellEffects shell = payload.shell();
        var writes = new WriteGuard(sheldon, caller);
        var git = new GitGuard(sheldon.project(), caller);
        boolean commits = shell.git().stream().anyMatch(call -> call.verb().equals("commit"));
        return Stream.of(
                        payload.editedFile().stream().flatMap(writes::edit),
                        shell.writes().stream().flatMap(writes::write),
                        shell.git().stream().flatMap(git::check),
                        git.collecting(shell).stream(),
                        new ApprovalGuard(sheldon, payload).bypass(shell).stream(),
                        commits ? tidiness(sheldon, caller, enabled, null) : Stream.<HookReply>empty())
                .flatMap(replies -> replies);
    }

    private Stream<HookReply> after(Sheldon sheldon, HookPayload payload, Caller caller, Set<HookId> enabled) {
        shellEdits(sheldon, payload, caller, enabled).ifPresent(edits -> edits.afterCommand(payload.duration()));
        Caller.Job job = caller.is(Role.WORKER) ? caller.job().orElse(null) : null;
        String path =
                job == null ? null : payload.editedFile().flatMap(job::relative).orElse(null);
        if (job == null || path == null) {
            return Stream.empty();
        }
        if (enabled.contains(HookId.TOUCHED)) {
            sheldon.missions().folder(job.mission().id()).touch(path);
        }
        return Stream.concat(job.scopeWarning(List.of(path)).stream(), tidiness(sheldon, caller, enabled, path));
    }

    /** Only a Worker's commands in the user's checkout need watching. */
    private static Optional<ShellEdits> shellEdits(
            Sheldon sheldon, HookPayload payload, Caller caller, Set<HookId> enabled) {
        if (!payload.isShellCall() || !caller.is(Role.WORKER) || !enabled.contains(HookId.TOUCHED)) {
            return Optional.empty();
        }
        return caller.job()
                .map(Caller.Job::mission)
                .filter(mission -> mission.isolation() == Isolation.CHECKOUT)
                .map(mission -> new ShellEdits(
                        sheldon.missions().folder(mission.id()),
                        new WorkingCopy(sheldon.project().git())));
    }

    /** Of one file, or with none named, of all that the Worker has changed. */
    private Stream<HookReply> tidiness(Sheldon sheldon, Caller caller, Set<HookId> enabled, @Nullable String path) {
        boolean wanted = caller.is(Role.WORKER) && enabled.stream().anyMatch(id -> id.profile == HookId.Profile.STRICT);
        return wanted
                ? caller.job().stream().flatMap(job -> new StrictWarnings(sheldon, job).of(path))
                : Stream.empty();
    }
}
