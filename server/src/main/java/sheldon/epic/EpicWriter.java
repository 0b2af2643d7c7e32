package sheldon.epic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import sheldon.io.BadText;
import sheldon.io.Frontmatter;
import sheldon.io.Json;
import sheldon.io.Refusal;
import sheldon.io.Text;
import sheldon.io.Words;

/**
 * Writes epic.md. A rewrite replaces only the values that changed in the file's own YAML tree, so comments, unknown
 * fields and the free text stay. Nothing is written that does not read back as the same epic.
 */
final class EpicWriter {
    private static final Pattern PLAIN_CHARACTERS = Pattern.compile("[\\n\\x20-\\x7e\\p{L}\\p{P}\\p{Sm}\\p{Sc}]*");

    private EpicWriter() {}

    static String write(Epic epic) {
        ObjectNode fields = Json.fields(epic).put("format", EpicReader.VERSION);
        fields.remove("body");
        return checked(epic, "---\n" + emit(node(fields)) + "---\n" + epic.body());
    }

    /** Issues keep their places, and new ones follow them. */
    static String rewrite(String text, Epic before, Epic after) {
        Frontmatter file = EpicReader.frontmatter(text);
        try {
            var root = (MappingNode) library().compose(new StringReader(file.yaml()));
            Node list = root.getValue().get(indexOf(root, "issues")).getValueNode();
            var items = new ArrayList<Node>(
                    list instanceof SequenceNode sequence
                            ? sequence.getValue()
                            : before.issues().isEmpty() ? List.of() : List.of(list));
            for (int i = 0; i < after.issues().size(); i++) {
                if (i < before.issues().size()) {
                    update(
                            (MappingNode) items.get(i),
                            before.issues().get(i),
                            after.issues().get(i));
                } else {
                    items.add(node(Json.fields(after.issues().get(i))));
                }
            }
            if (items.size() > before.issues().size()) {
                set(root, "issues", new SequenceNode(Tag.SEQ, items, FlowStyle.BLOCK));
            }
            set(root, "format", node(Json.tree(EpicReader.VERSION)));
            return checked(after, file.above() + "---\n" + emit(root) + "---\n" + after.body());
        } catch (YAMLException e) {
            throw unwritable(after, String.valueOf(e.getMessage()));
        }
    }

    private static void update(MappingNode item, Issue before, Issue after) {
        ObjectNode old = Json.fields(before);
        ObjectNode now = Json.fields(after);
        // An emptied list is left out of the JSON.
        old.fieldNames().forEachRemaining(key -> now.putIfAbsent(key, now.arrayNode()));
        for (Map.Entry<String, JsonNode> field : now.properties()) {
            if (!field.getValue().equals(old.get(field.getKey()))) {
                set(item, field.getKey(), node(field.getValue()));
            }
        }
    }

    private static void set(MappingNode mapping, String key, Node value) {
        int index = indexOf(mapping, key);
        if (index < 0) {
            mapping.getValue().add(new NodeTuple(text(key), value));
            return;
        }
        NodeTuple old = mapping.getValue().get(index);
        if (value instanceof ScalarNode) {
            value.setInLineComments(old.getValueNode().getInLineComments());
        }
        mapping.getValue().set(index, new NodeTuple(old.getKeyNode(), value));
    }

    private static int indexOf(MappingNode mapping, String key) {
        return IntStream.range(0, mapping.getValue().size())
                .filter(i -> mapping.getValue().get(i).getKeyNode() instanceof ScalarNode name
                        && name.getValue().strip().replace('-', '_').equalsIgnoreCase(key))
                .findFirst()
                .orElse(-1);
    }

    private static Node node(JsonNode value) {
        if (value.isObject()) {
            return new MappingNode(
                    Tag.MAP,
                    value.propertyStream()
                            .map(field -> new NodeTuple(text(field.getKey()), node(field.getValue())))
                            .toList(),
                    FlowStyle.BLOCK);
        }
        if (value.isArray()) {
            FlowStyle style = value.valueStream().allMatch(JsonNode::isNumber) ? FlowStyle.FLOW : FlowStyle.BLOCK;
            return new SequenceNode(
                    Tag.SEQ, value.valueStream().map(EpicWriter::node).toList(), style);
        }
        return value.isTextual()
                ? text(value.asText())
                : new ScalarNode(value.isNull() ? Tag.NULL : Tag.INT, value.asText(), null, null, ScalarStyle.PLAIN);
    }

    /** The emitter quotes a plain text wherever YAML would cut or retype it. */
    private static Node text(String text) {
        ScalarStyle style = !PLAIN_CHARACTERS.matcher(text).matches()
                ? ScalarStyle.DOUBLE_QUOTED
                : text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN;
        return new ScalarNode(Tag.STR, text, null, null, style);
    }

    private static String emit(Node root) {
        var out = new StringWriter();
        library().serialize(root, out);
        return out.toString();
    }

    private static org.yaml.snakeyaml.Yaml library() {
        var out = new DumperOptions();
        out.setProcessComments(true);
        out.setIndicatorIndent(2);
        out.setIndentWithIndicator(true);
        out.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        return new org.yaml.snakeyaml.Yaml(new LoaderOptions().setProcessComments(true), out);
    }

    private static String checked(Epic epic, String text) {
        try {
            if (EpicReader.read(epic.id(), Text.decode(text.getBytes(UTF_8))).equals(epic)) {
                return text;
            }
        } catch (BadText e) {
            throw unwritable(epic, e.reason());
        }
        throw unwritable(epic, "it would not read back the same.");
    }

    private static Refusal unwritable(Epic epic, String reason) {
        return new Refusal(
                "Epic " + epic.id() + " was not written: " + Words.line(reason, 200)
                        + " If its epic.md has YAML anchors, or comments inside a value, write those out plainly and try again.");
    }
}
