package sheldon.hook;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Disk;
import sheldon.mission.state.Role;

/**
 * What the host says about one event. A command hook gets the host's JSON; an {@code mcp_tool} hook gets only the
 * fields that hooks.json names, flat and as strings, under the same names joined by dots.
 */
record HookPayload(JsonNode json) {
    static final String PLUGIN = "sheldon:";
    private static final String TOOLS = "mcp__plugin_sheldon_missions__";
    private static final Set<String> EDITORS = Set.of("Write", "Edit", "MultiEdit", "NotebookEdit");

    /** Empty where the field is missing. */
    String text(String name) {
        return (json.has(name) ? json.get(name) : json.at("/" + name.replace('.', '/'))).asText("");
    }

    String input(String name) {
        return text("tool_input." + name);
    }

    /** Whatever is not plainly false counts as set, so that no spelling gets past a guard. */
    boolean flag(String name) {
        return !input(name).strip().matches("(?i)|false|null");
    }

    /** The id, or its start, that a tool is given or that a typed command begins with; else empty. */
    String namedMission() {
        String first = text("command_args").strip().split("[\\s,]", 2)[0];
        return first.matches("0\\w{3,25}") ? first : input("mission_id").strip();
    }

    String session() {
        return text("session_id");
    }

    /** Empty on the main thread. */
    String agent() {
        return text("agent_id");
    }

    /** Empty for any agent but the Worker and the Validator. */
    Optional<Role> role() {
        return Stream.of(Role.WORKER, Role.VALIDATOR)
                .filter(role -> text("agent_type").equals(PLUGIN + role))
                .findFirst();
    }

    Path folder() {
        return Path.of(text("cwd"));
    }

    /** The first line of a subagent's transcript, which holds its prompt; empty until the host has written it. */
    String prompt() {
        Path file = Path.of(
                text("transcript_path").replaceFirst("\\.jsonl$", ""), "subagents", "agent-" + agent() + ".jsonl");
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            return Objects.requireNonNullElse(lines.readLine(), "");
        } catch (IOException e) {
            return "";
        }
    }

    /** The short name of the tool, if it is one of Sheldon's. */
    Optional<String> sheldonTool() {
        String tool = text("tool_name");
        return tool.startsWith(TOOLS) ? Optional.of(tool.substring(TOOLS.length())) : Optional.empty();
    }

    /** The file that an editing tool writes, with links resolved. */
    Optional<Path> editedFile() {
        return Stream.of(input("file_path"), input("notebook_path"))
                .filter(path -> !path.isEmpty() && EDITORS.contains(text("tool_name")))
                .map(path -> Disk.real(folder().resolve(path).normalize()))
                .findFirst();
    }

    boolean isShellCall() {
        return text("tool_name").equals("Bash");
    }

    /** How long a tool ran, without the wait for permission; null if the host does not say. */
    @Nullable
    Duration duration() {
        String millis = text("duration_ms");
        return millis.matches("\\d{1,12}") ? Duration.ofMillis(Long.parseLong(millis)) : null;
    }

    /** What the Bash tool is about to do; nothing for any other tool. */
    ShellEffects shell() {
        return ShellEffects.of(isShellCall() ? input("command") : "", folder());
    }
}
