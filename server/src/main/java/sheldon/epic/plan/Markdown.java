package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.BitSet;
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
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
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

    /** CommonMark would read the lines after these tags as HTML, up to a blank one. */
    private static final Pattern DETAILS =
            Pattern.compile("(?m)^ *+(?:</?details[^<>\\n]*+>|<summary>.*</summary>| )++$");

    private final List<PlanLine> lines;
    private final String text;
    private final List<Node> blocks;
    private final Map<Heading, Heading> parents = new HashMap<>();
    private final long firstLevelHeadings;

    Markdown(String source, List<String> doubts) {
        // Text copied from a web page has no-break spaces, and from a terminal colours: with either, `## Step` is no
        // heading.
        String written = Fences.repair(
                withoutFrontmatter(source.replaceAll("\\p{Zs}", " ").replaceAll("\\e\\[[\\d;]*+m", "")), doubts);
        text = DETAILS.matcher(written).replaceAll("");
        blocks = children(parse(text));
        firstLevelHeadings =
                headings().stream().filter(heading -> heading.getLevel() == 1).count();
        headings().forEach(heading -> headings(section(heading)).forEach(below -> parents.put(below, heading)));
        lines = lines(written);
    }

    static void requireWithinLimits(String source) {
        if (source.length() > MAX_CHARACTERS || source.lines().count() > MAX_LINES) {
            throw new RefusalException("The plan is over the limit of " + MAX_CHARACTERS + " characters or " + MAX_LINES
                    + " lines. Split it.");
        }
    }

    private List<PlanLine> lines(String written) {
        var code = new BitSet();
        var comments = new BitSet();
        blocks.forEach(block -> block.accept(new AbstractVisitor() {
            @Override
            public void visit(FencedCodeBlock fenced) {
                code.set(line(fenced), lastLine(fenced) + 1);
            }

            @Override
            public void visit(HtmlBlock html) {
                comments.set(line(html), lastLine(html) + 1, source(html).startsWith("<!--"));
            }
        }));
        var starts = new HashMap<Integer, Heading>();
        headings().forEach(heading -> starts.put(line(heading), heading));
        var all = new ArrayList<PlanLine>();
        List<String> path = List.of();
        List<String> summary = List.of();
        for (String line : written.split("\n", -1)) {
            int number = all.size() + 1;
            if (starts.containsKey(number)) {
                path = path(starts.get(number)).stream().map(Markdown::words).toList();
            } else if (!code.get(number) && (line.contains("<summary>") || line.contains("</details>"))) {
                summary = line.contains("</details>")
                        ? List.of()
                        : List.of(line.replaceAll("<[^<>]*+>", "").strip());
            }
            all.add(new PlanLine(
                    number,
                    comments.get(number) ? "" : line,
                    code.get(number),
                    Stream.concat(summary.stream(), path.stream()).toList()));
        }
        return all;
    }

    /** The heading and those that it stands under, outermost first, without the title. */
    List<Heading> path(Heading heading) {
        var path = new ArrayList<Heading>();
        for (Heading at = heading; at != null && !isTitle(at); at = parents.get(at)) {
            path.add(0, at);
        }
        return path;
    }

    List<PlanLine> lines() {
        return lines;
    }

    List<PlanLine> lines(UnnumberedStep step) {
        return lines.subList(step.line() - 1, step.end());
    }

    /** The lines that belong to none of these steps. */
    List<PlanLine> linesOutside(List<UnnumberedStep> steps) {
        var inside = new BitSet();
        steps.forEach(step -> inside.set(step.line(), step.end() + 1));
        return lines.stream().filter(line -> !inside.get(line.number())).toList();
    }

    static int lastLine(Node node) {
        List<SourceSpan> spans = node.getSourceSpans();
        return spans.isEmpty() ? 1 : spans.get(spans.size() - 1).getLineIndex() + 1;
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
