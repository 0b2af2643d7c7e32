package sheldon.io;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * A YAML value that knows its line and its source. Nothing is constructed and nothing is retyped: {@code 010} and
 * {@code no} stay text until the reader asks for a number or a flag. Each accessor throws {@link ParseException}.
 */
public final class Yaml {
    public static final int MAX_DEPTH = 30;
    public static final int MAX_ALIASES = 20;
    public static final int MAX_CHARACTERS = 1 << 20;

    private final Node node;
    private final String name;
    private final List<String> lines;
    private final int firstLine;
    private final int line;

    private Yaml(Node node, String name, List<String> lines, int firstLine, Mark at) {
        this.node = node;
        this.name = name;
        this.lines = lines;
        this.firstLine = firstLine;
        this.line = firstLine + at.getLine();
    }

    /** Parses a document whose first line has this number in its file. An empty one is an empty mapping. */
    public static Yaml parse(String text, int firstLine) {
        if (text.length() > MAX_CHARACTERS) {
            throw new ParseException(
                    firstLine, "the YAML is over the limit of " + MAX_CHARACTERS + " characters. Shorten it.");
        }
        var options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        List<String> lines = text.lines().toList();
        try {
            Node root = new org.yaml.snakeyaml.Yaml(options).compose(new StringReader(text));
            return root == null
                    ? parse("{}", firstLine)
                    : new Yaml(root, "the YAML", lines, firstLine, root.getStartMark());
        } catch (MarkedYAMLException e) {
            throw YamlErrors.explain(e, lines, firstLine);
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            throw new ParseException(
                    firstLine
                            + (int) text.chars()
                                    .limit(at)
                                    .filter(c -> c == '\n')
                                    .count(),
                    String.format(
                            Locale.ROOT, "YAML does not allow the character U+%04X. Remove it.", e.getCodePoint()));
        } catch (IllegalArgumentException e) {
            // The scanner lets a bad hex escape through as a NumberFormatException.
            int at = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).matches(".*\\\\[xuU].*"))
                    .findFirst()
                    .orElse(0);
            throw new ParseException(
                    firstLine + at,
                    "a backslash inside \"double quotes\" is a YAML escape. Put the whole value in 'single quotes'.");
        } catch (YAMLException e) {
            throw new ParseException(
                    firstLine,
                    "the YAML is past a limit (nesting " + MAX_DEPTH + ", aliases " + MAX_ALIASES + "): "
                            + e.getMessage() + ". Write it out flat.");
        }
    }

    /** The line of this value's key, or of the value where it has no key. */
    public int line() {
        return line;
    }

    public ParseException bad(String reason) {
        return new ParseException(line, name + " " + reason);
    }

    /** Left empty, {@code null} or {@code ~}. */
    public boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    public boolean isText() {
        return node instanceof ScalarNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** The text as written. A {@code #} with no space after it is kept, as in "fixes #12". */
    public String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw bad("must be text, but YAML reads it as a " + (isList() ? "list" : "mapping")
                    + ". Put it in 'single quotes'.");
        }
        if (isDecorated() && source().startsWith("!")) {
            throw bad("starts with `!`, which YAML takes for a tag and drops. Put it in 'single quotes'.");
        }
        String rest = after().stripTrailing();
        boolean cut = scalar.getScalarStyle() == ScalarStyle.PLAIN && rest.matches("\\s+#[^\\s#].*");
        return cut ? (scalar.getValue() + rest).strip() : scalar.getValue();
    }

    public long number(long least, long most) {
        String text = text().strip();
        String digits = text.matches("\\d{1,3}([_,]\\d{3})+") ? text.replaceAll("[_,]", "") : text;
        if (digits.matches("\\d{1,18}") && Long.parseLong(digits) >= least && Long.parseLong(digits) <= most) {
            return Long.parseLong(digits);
        }
        throw bad(
                "must be a whole number from " + least + " to " + most + ", not `" + DisplayText.line(text, 40) + "`.");
    }

    public boolean flag() {
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw bad("must be true or false, not `" + DisplayText.line(text(), 40) + "`.");
        };
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        return EnumNames.parse(type, text())
                .orElseThrow(() -> bad("must be one of " + DisplayText.list(EnumNames.choices(type)) + ", not `"
                        + DisplayText.line(text(), 40) + "`."));
    }

    /** A list's items. One value stands for a list of one, and no value for an empty list. */
    public List<Yaml> items() {
        if (node instanceof SequenceNode list) {
            String itemName = "an item of " + name;
            return list.getValue().stream()
                    .map(item -> new Yaml(item, itemName, lines, firstLine, item.getStartMark()))
                    .toList();
        }
        // A dash with no real space after it would be read as the start of one value.
        Optional<ParseException> lookAlike =
                source().matches("(?s)(?:-[^\\p{ASCII}]|[^\\p{ASCII}] ).*") ? lookAlike(node) : Optional.empty();
        if (lookAlike.isPresent()) {
            throw lookAlike.get();
        }
        return isNull() ? List.of() : List.of(this);
    }

    /** A mapping's entries in order, by key in lower case with _ for -. A repeated key is refused. */
    public Map<String, Yaml> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw lookAlike(node).orElse(bad("must be `key: value` lines, with a space after each colon."));
        }
        var entries = new LinkedHashMap<String, Yaml>();
        for (NodeTuple tuple : mapping.getValue()) {
            Mark at = tuple.getKeyNode().getStartMark();
            String key = new Yaml(tuple.getKeyNode(), "a key", lines, firstLine, at).text();
            Optional<ParseException> lookAlike =
                    key.chars().allMatch(c -> c < 128) ? Optional.empty() : lookAlike(tuple.getKeyNode());
            if (lookAlike.isPresent()) {
                throw lookAlike.get();
            }
            var value = new Yaml(tuple.getValueNode(), "`" + DisplayText.line(key, 40) + "`", lines, firstLine, at);
            Yaml earlier = entries.put(key.strip().toLowerCase(Locale.ROOT).replace('-', '_'), value);
            if (earlier != null) {
                throw value.bad("is given twice (first on line " + earlier.line
                        + "), and YAML would drop one. Keep one, or start a new item with `- `.");
            }
        }
        return entries;
    }

    private Optional<ParseException> lookAlike(Node part) {
        return YamlLookAlikes.first(
                lines, part.getStartMark().getLine(), part.getEndMark().getLine(), firstLine);
    }

    /** The composed node, for a writer that must carry what it does not know. */
    public Node node() {
        return node;
    }

    /** The value as it stands in the file, with its quotes and line breaks. */
    public String source() {
        Mark start = node.getStartMark();
        Mark end = node.getEndMark();
        var source = new ArrayList<String>();
        for (int i = start.getLine(); i <= end.getLine() && i < lines.size(); i++) {
            String text = lines.get(i);
            source.add(text.substring(
                    i == start.getLine() ? index(text, start) : 0,
                    i == end.getLine() ? index(text, end) : text.length()));
        }
        return String.join("\n", source);
    }

    /** What follows the value on its last line: nothing, or what YAML takes for a comment. */
    public String after() {
        Mark end = node.getEndMark();
        return end.getLine() < lines.size()
                ? lines.get(end.getLine()).substring(index(lines.get(end.getLine()), end))
                : "";
    }

    /** Whether a tag or an anchor, which YAML leaves out of the value, stands before it. */
    public boolean isDecorated() {
        return source().startsWith("!") || source().startsWith("&");
    }

    private static int index(String line, Mark mark) {
        return line.offsetByCodePoints(0, Math.min(mark.getColumn(), line.codePointCount(0, line.length())));
    }
}
