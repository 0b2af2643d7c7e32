package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import sheldon.io.Json;

/** A call that the model made, with what it was told in return. Sheldon's tools have their short names. */
public record ToolCall(String marker, String tool, JsonNode input, boolean isError, String text) {
    /** The answer of a call that must have succeeded, without any reminder that the host put after it. */
    public JsonNode json() {
        assertThat(isError).as("%s failed: %s", tool, text).isFalse();
        return Json.parse(text.lines().findFirst().orElse(""));
    }

    /** The calls whose results the model saw, in the order in which it made them. */
    static List<ToolCall> in(List<Request> requests) {
        var results = new HashMap<String, JsonNode>();
        requests.stream()
                .flatMap(request -> request.body().path("messages").findParents("tool_use_id").stream())
                .forEach(result -> results.putIfAbsent(result.get("tool_use_id").asText(), result));
        var calls = new ArrayList<ToolCall>();
        for (Request request : requests) {
            for (JsonNode block : request.reply()) {
                JsonNode result = results.get(block.path("id").asText());
                if (result != null) {
                    calls.add(new ToolCall(
                            request.marker(),
                            block.get("name").asText().replace(Turn.TOOL_PREFIX, ""),
                            block.get("input"),
                            result.path("is_error").asBoolean(),
                            Request.text(result.path("content"))));
                }
            }
        }
        return calls;
    }
}
