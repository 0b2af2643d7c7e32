package sheldon.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import sheldon.io.Json;

/**
 * One reply of the scripted model. Any text in it may hold {@link #last} and {@link #nth} captures, which are filled in
 * from the conversation: that is how a script names ids that are made while it runs.
 */
public record Turn(List<JsonNode> blocks) {
    public static final String TOOL_PREFIX = "mcp__plugin_sheldon_missions__";

    /** The mission id that the conversation named last in a tool's JSON. */
    public static final String MISSION = last("\"mission_id\":\\s*\"(\\w{26})\"");

    /** Text alone ends the agent's turn. */
    public static Turn say(String text) {
        return new Turn(List.of(Json.object().put("type", "text").put("text", text)));
    }

    /** Calls one of the host's tools; the arguments are names and values in turn. */
    public static Turn tool(String name, Object... arguments) {
        ObjectNode call = Json.object().put("type", "tool_use").put("name", name);
        ObjectNode input = call.putObject("input");
        for (int i = 0; i < arguments.length; i += 2) {
            input.set((String) arguments[i], Json.tree(arguments[i + 1]));
        }
        return new Turn(List.of(call));
    }

    /** Calls one of Sheldon's tools by its short name. */
    public static Turn sheldon(String name, Object... arguments) {
        return tool(TOOL_PREFIX + name, arguments);
    }

    public static Turn bash(String command) {
        return tool("Bash", "command", command);
    }

    public static Turn write(Object path, String content) {
        return tool("Write", "file_path", path.toString(), "content", content);
    }

    /** Starts a subagent, which follows the script whose marker is in its prompt. */
    public static Turn agent(String type, String prompt) {
        return tool("Agent", "subagent_type", type, "description", "Run " + type, "prompt", prompt);
    }

    /** Several calls in one reply, which the host may run in parallel. */
    public static Turn together(Turn... turns) {
        return new Turn(Stream.of(turns).flatMap(turn -> turn.blocks.stream()).toList());
    }

    /** Stands for group 1 of the pattern's last match. */
    public static String last(String regex) {
        return "⟦last:" + regex + "⟧";
    }

    /** Stands for the different values that group 1 takes, counted from 0. */
    public static String nth(int index, String regex) {
        return "⟦" + index + ":" + regex + "⟧";
    }
}
