package sheldon.host;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;

/** One request of the host to the model, and the reply. The marker is empty where no script applied.
 *
 * @param waitedMicros from the model's last reply until this request arrived: the host's own time
 */
public record Request(String marker, int turn, long waitedMicros, JsonNode body, List<JsonNode> reply) {
    public String model() {
        return body.path("model").asText();
    }

    public String system() {
        return text(body.path("system"));
    }

    /** The names of the tools that the model was offered. */
    public List<String> tools() {
        return body.path("tools")
                .valueStream()
                .map(tool -> tool.path("name").asText())
                .toList();
    }

    /** Every text in the conversation so far: prompts, what hooks added, calls and results. */
    public String conversation() {
        return strings(body.path("messages"));
    }

    /** The text of a message's content, which is a string or a list of blocks. */
    static String text(JsonNode content) {
        return content.isTextual()
                ? content.asText()
                : content.valueStream()
                        .filter(block -> block.has("text"))
                        .map(block -> block.get("text").asText())
                        .collect(Collectors.joining("\n"));
    }

    static String strings(JsonNode node) {
        return node.isValueNode()
                ? node.asText()
                : node.valueStream().map(Request::strings).collect(Collectors.joining("\n"));
    }
}
