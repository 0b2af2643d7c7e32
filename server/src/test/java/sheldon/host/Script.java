package sheldon.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.io.Ids;
import sheldon.io.Json;

/**
 * What the model says, by marker. A conversation follows the marker that came into its prompts last, and gets the turn
 * numbered by its replies since then. So it needs no state, and parallel subagents and later prompts just work.
 */
record Script(Map<String, List<Turn>> turns) {
    static final String NO_MATCH = "NO_MATCH_IN_THE_CONVERSATION";
    private static final Pattern CAPTURE = Pattern.compile("⟦(last|\\d+):(.+?)⟧");

    /** A request with no tools is the host's own, for a title or a summary, and has no marker. */
    Request answer(JsonNode body, long waitedMicros) {
        String marker = "";
        int turn = 0;
        var seen = new HashSet<String>();
        for (JsonNode message : body.path("messages")) {
            String role = message.path("role").asText();
            if (role.equals("assistant")) {
                turn++;
            } else if (role.equals("user") && !body.path("tools").isEmpty()) {
                String prompt = Request.text(message.path("content"));
                for (String candidate : turns.keySet()) {
                    if (prompt.contains(candidate) && seen.add(candidate)) {
                        marker = candidate;
                        turn = 0;
                    }
                }
            }
        }
        List<Turn> scripted = turns.getOrDefault(marker, List.of());
        Turn reply = turn < scripted.size() ? scripted.get(turn) : Turn.say("done");
        String history = Request.strings(body.path("messages"));
        var blocks = new ArrayList<JsonNode>();
        for (JsonNode block : reply.blocks()) {
            var filled = (ObjectNode) fill(block, history);
            blocks.add(filled.has("input") ? filled.put("id", "toolu_" + Ids.next()) : filled);
        }
        return new Request(marker, turn, waitedMicros, body, blocks);
    }

    private static JsonNode fill(JsonNode node, String history) {
        if (node.isTextual()) {
            return TextNode.valueOf(CAPTURE.matcher(node.asText())
                    .replaceAll(found -> Matcher.quoteReplacement(capture(found.group(1), found.group(2), history))));
        }
        if (node.isObject()) {
            ObjectNode copy = Json.object();
            node.properties().forEach(field -> copy.set(field.getKey(), fill(field.getValue(), history)));
            return copy;
        }
        return node.isArray()
                ? Json.tree(node.valueStream().map(item -> fill(item, history)).toList())
                : node;
    }

    private static String capture(String which, String regex, String history) {
        Stream<String> values =
                Pattern.compile(regex).matcher(history).results().map(match -> match.group(1));
        return (which.equals("last")
                        ? values.reduce((earlier, later) -> later)
                        : values.distinct().skip(Integer.parseInt(which)).findFirst())
                .orElse(NO_MATCH);
    }
}
