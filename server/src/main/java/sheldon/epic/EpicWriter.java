package sheldon.epic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import sheldon.io.DisplayText;
import sheldon.io.Frontmatter;
import sheldon.io.Json;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.Yaml;

/**
 * Writes epic.md. A rewrite touches only the values that changed, so a person's comments, unknown fields and free text
 * stay as they are. Nothing is written that does not read back as the same epic.
 */
final class EpicWriter {
    private EpicWriter() {}

    static String write(Epic epic) {
        ObjectNode fields = Json.fields(epic).put("format", EpicReader.VERSION);
        fields.remove("body");
        return checked(epic, "---\n" + YamlWriter.block(fields) + "\n---\n" + epic.body());
    }

    /** Issues keep their places, and new ones follow them. */
    static String rewrite(String text, Epic before, Epic after) {
        Frontmatter file = EpicReader.frontmatter(text);
        Yaml root = file.parse();
        Yaml list = Objects.requireNonNull(root.entries().get("issues"));
        var edits = new YamlEdits(file.yaml());
        List<Yaml> items = list.items();
        for (int i = 0; i < items.size(); i++) {
            update(edits, items.get(i), before.issues().get(i), after.issues().get(i));
        }
        List<Issue> added = after.issues().subList(items.size(), after.issues().size());
        if (items.isEmpty() && !added.isEmpty()) {
            edits.set(root, "issues", Json.tree(added));
        } else if (list.isList()) {
            added.forEach(issue -> edits.add(list, Json.tree(issue)));
        }
        if (!root.entries().containsKey("format")) {
            edits.set(root, "format", Json.tree(EpicReader.VERSION));
        }
        return checked(after, file.above() + "---\n" + edits.result() + "---\n" + after.body());
    }

    private static void update(YamlEdits edits, Yaml item, Issue before, Issue after) {
        ObjectNode old = Json.fields(before);
        ObjectNode now = Json.fields(after);
        // An emptied list is left out of the JSON.
        old.fieldNames().forEachRemaining(key -> now.putIfAbsent(key, now.arrayNode()));
        for (Map.Entry<String, JsonNode> field : now.properties()) {
            if (!field.getValue().equals(old.get(field.getKey()))) {
                edits.set(item, field.getKey(), field.getValue());
            }
        }
    }

    private static String checked(Epic epic, String text) {
        try {
            if (EpicReader.read(epic.id(), TextFiles.decode(text.getBytes(UTF_8)))
                    .equals(epic)) {
                return text;
            }
        } catch (ParseException e) {
            throw unwritable(epic, e.reason());
        }
        throw unwritable(epic, "it would not read back the same.");
    }

    private static RefusalException unwritable(Epic epic, String reason) {
        return new RefusalException("Epic " + epic.id() + " was not written: " + DisplayText.line(reason, 200)
                + " If its epic.md has YAML anchors, or `issues` is no list, write that out plainly and try again.");
    }
}
