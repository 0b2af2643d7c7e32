package sheldon.epic;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Spells a JSON tree as YAML. No line is folded, so a value's first line can take a comment after it. */
final class YamlWriter {
    private static final Pattern PLAIN_CHARACTERS = Pattern.compile("[\\n\\x20-\\x7e\\p{L}\\p{P}\\p{Sm}\\p{Sc}]*");

    private YamlWriter() {}

    /** A mapping as indented lines, with no line end after the last. */
    static String block(JsonNode mapping) {
        return emit(node(mapping, FlowStyle.BLOCK));
    }

    /** A mapping on one line, in braces. */
    static String flow(JsonNode mapping) {
        return emit(node(mapping, FlowStyle.FLOW));
    }

    private static Node node(JsonNode value, FlowStyle style) {
        if (value.isObject()) {
            return new MappingNode(
                    Tag.MAP,
                    value.propertyStream()
                            .map(field -> new NodeTuple(text(field.getKey()), node(field.getValue(), style)))
                            .toList(),
                    style);
        }
        if (value.isArray()) {
            return new SequenceNode(
                    Tag.SEQ,
                    value.valueStream().map(item -> node(item, style)).toList(),
                    value.valueStream().allMatch(JsonNode::isNumber) ? FlowStyle.FLOW : style);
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
        var options = new DumperOptions();
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setSplitLines(false);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        var out = new StringWriter();
        new Yaml(options).serialize(root, out);
        return out.toString().stripTrailing();
    }
}
