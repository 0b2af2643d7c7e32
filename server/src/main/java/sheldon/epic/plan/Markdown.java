package sheldon.epic.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import sheldon.io.RefusalException;

/** A parsed plan, which can give back any part as its author wrote it. */
final class Markdown {
    private static final int MAX_CHARACTERS = 1 << 19;
    private static final int MAX_LINES = 20_000;
    private static final int MAX_DEPTH = 40;
    private static final int MAX_CELLS = 100_000;
    private static final Pattern FRONTMATTER =
            Pattern.compile("\\s*---[ \\t]*\\n(?=[\\w-]+:)(?s:.*?)\\n---[ \\t]*(?=\\n|$)");

    private final String text;
    private final List<Node> blocks;
    private final Map<Heading, Heading> parents = new HashMap<>();
    private final long firstLevelHeadings;

    Markdown(String source) {
        if (source.length() > MAX_CHARACTERS || source.lines().count() > MAX_LINES) {
            throw new RefusalException("The plan is over the limit of " + MAX_CHARACTERS + " characters or " + MAX_LINES
                    + " lines. Split it.");
        }
        // Text copied from a web page has no-break spaces, and from a terminal colours: with either, `## Step` is no
        // heading.
        text = withoutFrontmatter(source.replaceAll("\\p{Zs}", " ").replaceAll("\\e\\[[\\d;]*+m", ""));
        blocks = children(parse(text));
        firstLevelHeadings =
                headings().stream().filter(heading -> heading.getLevel() == 1).count();
        headings().forEach(heading -> headings(section(heading)).forEach(below -> parents.put(below, heading)));
    }

    private static Node parse(String text) {
        Parser parser = Parser.builder()
                .extensions(
                        List.of(TablesExtension.builder().maxCells(MAX_CELLS).build()))
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES) // Table cells have no spans without it.
                .maxOpenBlockParsers(MAX_DEPTH)
                .maxInlineNesting(MAX_DEPTH)
                .build();
        try {
            return parser.parse(text);
        } catch (IllegalArgumentException e) {
            throw new RefusalException("A table in the plan is over the limit of " + MAX_CELLS + " cells. Split it.");
        }
    }

    /** CommonMark would take frontmatter for a rule and a heading. Blank lines in its place keep the line numbers. */
    private static String withoutFrontmatter(String source) {
        Matcher found = FRONTMATTER.matcher(source);
        return found.lookingAt() ? found.group().replaceAll("[^\\n]", "") + source.substring(found.end()) : source;
    }

    List<Node> blocks() {
        return blocks;
    }

    /** Whether it is the plan's only first-level heading. */
    boolean isTitle(Heading heading) {
        return heading.getLevel() == 1 && firstLevelHeadings == 1;
    }

    Optional<Heading> parent(Heading heading) {
        return Optional.ofNullable(parents.get(heading));
    }

    List<Heading> headings() {
        return headings(blocks);
    }

    static List<Heading> headings(List<Node> blocks) {
        return blocks.stream()
                .filter(Heading.class::isInstance)
                .map(Heading.class::cast)
                .toList();
    }

    /** The blocks under a heading, as far as the next one that is no deeper. */
    List<Node> section(Heading heading) {
        return Stream.iterate(
                        heading.getNext(),
                        node -> node != null
                                && !(node instanceof Heading next && next.getLevel() <= heading.getLevel()),
                        Node::getNext)
                .toList();
    }

    /** The node's lines as written, without the markers of the lists and quotes around it. */
    String source(Node node) {
        var source = new StringBuilder();
        int line = line(node) - 1;
        for (SourceSpan span : node.getSourceSpans()) {
            source.append("\n".repeat(span.getLineIndex() - line))
                    .append(text, span.getInputIndex(), span.getInputIndex() + span.getLength());
            line = span.getLineIndex();
        }
        return source.toString().strip();
    }

    static int line(Node node) {
        return node.getSourceSpans().isEmpty()
                ? 1
                : node.getSourceSpans().get(0).getLineIndex() + 1;
    }

    static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }

    /** The words of a heading or a cell, without emphasis and links. */
    static String words(Node node) {
        if (node instanceof org.commonmark.node.Text words) {
            return words.getLiteral();
        }
        if (node instanceof Code code) {
            return "`" + code.getLiteral() + "`";
        }
        return node instanceof SoftLineBreak
                ? " "
                : children(node).stream().map(Markdown::words).collect(Collectors.joining());
    }
}
