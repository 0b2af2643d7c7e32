package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** A hook event, sent to the server with just the fields that hooks.json would pass for it. */
final class HookEvent {
    private static final JsonNode HOOKS =
            Json.parse(TextFiles.read(Source.ROOT.resolve("hooks/hooks.json"))).get("hooks");

    private final Scenario project;
    private final ObjectNode payload = Json.object();

    /** What the host was told: deny, ask, allow, block, note or nothing. The screen is what the person is shown. */
    record Said(String decision, String text, String screen) {
        static Said of(String output) {
            JsonNode json = Json.parse(output.isBlank() ? "{}" : output);
            JsonNode specific = json.path("hookSpecificOutput");
            String decision = json.path("decision")
                    .asText(specific.path("permissionDecision").asText(specific.isMissingNode() ? "nothing" : "note"));
            String text = json.path("reason").asText()
                    + specific.path("permissionDecisionReason").asText()
                    + specific.path("additionalContext").asText();
            return new Said(decision, text, json.path("systemMessage").asText());
        }

        void is(String expected, String... words) {
            assertThat(decision).as(text).isEqualTo(expected);
            assertThat(words).allSatisfy(word -> assertThat(text).contains(word));
        }
    }

    /** From the main thread of a session. */
    HookEvent(Scenario project, String session) {
        this.project = project;
        payload.put("session_id", session)
                .put(
                        "transcript_path",
                        project.repo().root().resolveSibling(session + ".jsonl").toString())
                .put("cwd", project.repo().root().toString());
    }

    HookEvent subagent(String type, String id) {
        payload.put("agent_type", type).put("agent_id", id);
        return this;
    }

    Said typed(String command, String arguments) {
        return send(
                "UserPromptExpansion",
                "command_name",
                payload.deepCopy().put("command_name", command).put("command_args", arguments));
    }

    Said calls(String tool, ScriptedMission mission, Object... more) {
        return send(
                "PreToolUse",
                "tool_name",
                use(
                        "mcp__plugin_sheldon_missions__" + tool,
                        Stream.concat(Stream.of("mission_id", mission.id()), Stream.of(more))
                                .toArray()));
    }

    Said runs(String command) {
        return send("PreToolUse", "tool_name", use("Bash", "command", command));
    }

    /** A shell command of this agent, with the events before and after it. */
    void shell(Repo workspace, String command) {
        runs(command);
        workspace.sh(command);
        ran(command, Duration.ofMinutes(1));
    }

    void ran(String command, Duration took) {
        send("PostToolUse", "tool_name", use("Bash", "command", command).put("duration_ms", took.toMillis()));
    }

    HookEvent in(Path folder) {
        payload.put("cwd", folder.toString());
        return this;
    }

    Said writes(Object path) {
        return send(
                "PreToolUse",
                "tool_name",
                use("Write", "file_path", project.repo().root().resolve(path.toString())));
    }

    Said wrote(Repo workspace, String path, String text) {
        workspace.write(path, text);
        return send(
                "PostToolUse",
                "tool_name",
                use("Edit", "file_path", workspace.root().resolve(path)));
    }

    /** The main thread's turn ends. */
    Said endsTurn() {
        return send("Stop", "", payload.deepCopy());
    }

    /** Writes a mission's contract as far as the hooks can tell, and ends the turn. */
    Said shows(ScriptedMission mission) {
        calls("write_contract", mission);
        return endsTurn();
    }

    Said uses(String tool, Object... input) {
        return send("PreToolUse", "tool_name", use(tool, input));
    }

    HookEvent inMode(String mode) {
        payload.put("permission_mode", mode);
        return this;
    }

    Said stops(boolean again, Path transcript) {
        return send(
                "SubagentStop",
                "agent_type",
                payload.deepCopy().put("stop_hook_active", again).put("agent_transcript_path", transcript.toString()));
    }

    private ObjectNode use(String tool, Object... input) {
        ObjectNode event = payload.deepCopy().put("tool_name", tool);
        for (int i = 0; i < input.length; i += 2) {
            event.withObjectProperty("tool_input").set((String) input[i], Json.tree(input[i + 1]));
        }
        return event;
    }

    private Said send(String name, String matched, ObjectNode event) {
        event.put("hook_event_name", name);
        for (JsonNode entry : HOOKS.get(name)) {
            if (event.path(matched).asText().matches(entry.path("matcher").asText())) {
                var arguments = new HashMap<String, String>();
                entry.at("/hooks/0/input")
                        .properties()
                        .forEach(field -> arguments.put(
                                field.getKey(),
                                event.at(field.getValue()
                                                .asText()
                                                .replaceAll("\\$\\{|\\.", "/")
                                                .replace("}", ""))
                                        .asText()));
                Client.Answer answer = project.client()
                        .request("tools/call", Map.of("name", "hook", "arguments", arguments))
                        .answer();
                assertThat(answer.isError()).as(answer.text()).isFalse();
                return Said.of(answer.text());
            }
        }
        return Said.of("");
    }
}
