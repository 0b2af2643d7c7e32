package sheldon.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import sheldon.io.DisplayText;
import sheldon.io.Json;

/** The last guard on an answer's size. Tools page their own long results; this shortens whatever is still too long. */
final class AnswerLimit {
    static final int MAX_CHARACTERS = 39_500;

    private static final int SHORTEST_TEXT = 200;

    private AnswerLimit() {}

    static String render(Object result) {
        if (result instanceof String text) {
            return DisplayText.ends(text, MAX_CHARACTERS);
        }
        String whole = Json.compact(result);
        if (whole.length() <= MAX_CHARACTERS) {
            return whole;
        }
        JsonNode tree = Json.tree(result);
        int text = MAX_CHARACTERS;
        int items = Integer.MAX_VALUE;
        while (true) {
            if (text > SHORTEST_TEXT) {
                text = text * 2 / 3;
            } else {
                items = Math.min(items, 1000) * 2 / 3;
            }
            JsonNode cut = shorten(tree, text, items);
            if (cut instanceof ObjectNode object) {
                object.put(
                        "cut",
                        "Too long for one answer: "
                                + (items == Integer.MAX_VALUE ? "long texts are" : "texts and lists are")
                                + " shortened. Read the files that it names for the rest, or ask for less at a time.");
            }
            String rendered = Json.compact(cut);
            if (rendered.length() <= MAX_CHARACTERS || items == 0) {
                return rendered;
            }
        }
    }

    private static JsonNode shorten(JsonNode node, int text, int items) {
        if (node.isObject()) {
            ObjectNode object = Json.object();
            node.properties().forEach(field -> object.set(field.getKey(), shorten(field.getValue(), text, items)));
            return object;
        }
        if (node.isArray()) {
            ArrayNode array = Json.MAPPER.createArrayNode();
            node.valueStream().limit(items).forEach(item -> array.add(shorten(item, text, items)));
            return array;
        }
        return node.isTextual() ? TextNode.valueOf(DisplayText.ends(node.asText(), text)) : node;
    }
}
