package sheldon.epic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.SequenceNode;
import sheldon.io.Json;
import sheldon.io.Yaml;

/** Changes values inside a YAML text and leaves every other character alone, so that git shows only what changed. */
final class YamlEdits {
    private final String text;
    private final List<Splice> splices = new ArrayList<>();

    private record Splice(int start, int end, String replacement) {}

    /** The values that are given later must have been parsed from this text. */
    YamlEdits(String text) {
        this.text = text;
    }

    /** Replaces a key's value, or adds the key after the mapping's last. */
    void set(Yaml mapping, String key, JsonNode value) {
        var node = (MappingNode) mapping.node();
        ObjectNode entry = Json.object().set(key, value);
        int place = List.copyOf(mapping.entries().keySet()).indexOf(key);
        NodeTuple old = node.getValue().get(place < 0 ? node.getValue().size() - 1 : place);
        int keyEnd = offset(old.getKeyNode().getEndMark());
        int end = end(old.getValueNode(), keyEnd);
        if (isFlow(node)) {
            String braced = YamlWriter.flow(entry);
            String pair = braced.substring(1, braced.length() - 1);
            splices.add(
                    place < 0
                            ? new Splice(end, end, ", " + pair)
                            : new Splice(keyEnd, end, pair.substring(key.length())));
            return;
        }
        String indent = " ".repeat(old.getKeyNode().getStartMark().getColumn());
        String lines = indented(YamlWriter.block(entry), indent);
        if (place < 0) {
            insertAfterLine(end, indent + lines);
            return;
        }
        String rest = text.substring(end, lineEnd(end));
        String comment = rest.matches("\\s+#[\\s#].*") ? rest : "";
        int firstEnd = (lines + "\n").indexOf('\n');
        splices.add(new Splice(
                keyEnd, lineEnd(end), lines.substring(key.length(), firstEnd) + comment + lines.substring(firstEnd)));
    }

    /** Adds a mapping to a list that has items already. */
    void add(Yaml list, JsonNode mapping) {
        var node = (SequenceNode) list.node();
        int end = end(node.getValue().get(node.getValue().size() - 1), offset(node.getStartMark()));
        if (isFlow(node)) {
            splices.add(new Splice(end, end, ", " + YamlWriter.flow(mapping)));
        } else {
            String indent = " ".repeat(node.getStartMark().getColumn());
            insertAfterLine(end, indent + "- " + indented(YamlWriter.block(mapping), indent + "  "));
        }
    }

    /** What is inserted at one place stands in the order in which it was asked for. */
    String result() {
        var result = new StringBuilder();
        int done = 0;
        for (Splice splice :
                splices.stream().sorted(Comparator.comparingInt(Splice::start)).toList()) {
            result.append(text, done, Math.max(done, splice.start)).append(splice.replacement);
            done = Math.max(done, splice.end);
        }
        return result.append(text, done, text.length()).toString();
    }

    private void insertAfterLine(int offset, String lines) {
        splices.add(new Splice(lineEnd(offset), lineEnd(offset), "\n" + lines));
    }

    /**
     * Where a value's own characters end: the parser counts the blank lines and comments after a block to it. An alias
     * has the place of its anchor, which lies before {@code from}.
     */
    private int end(Node node, int from) {
        int start = offset(node.getStartMark());
        if (start < from) {
            return from;
        }
        if (node instanceof MappingNode mapping && !isFlow(mapping)) {
            NodeTuple last = mapping.getValue().get(mapping.getValue().size() - 1);
            return end(
                    last.getValueNode(),
                    Math.max(start + 1, offset(last.getKeyNode().getEndMark())));
        }
        if (node instanceof SequenceNode list && !isFlow(list)) {
            return end(list.getValue().get(list.getValue().size() - 1), start + 1);
        }
        int end = offset(node.getEndMark());
        while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    private static boolean isFlow(CollectionNode<?> node) {
        return node.getFlowStyle() == FlowStyle.FLOW;
    }

    private int lineEnd(int offset) {
        return text.indexOf('\n', offset);
    }

    private int offset(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    /** All lines but the first, which continues one that is indented already. */
    private static String indented(String lines, String indent) {
        return lines.replaceAll("\\n(?!\\n)", "\n" + indent);
    }
}
