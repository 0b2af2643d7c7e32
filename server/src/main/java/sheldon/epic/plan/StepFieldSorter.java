package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;

/** Sorts the text of a step by its labels. What has no label is the step's intent. */
final class StepFieldSorter {
    private static final Pattern CHECKBOX = Pattern.compile("^" + PlanLine.BOX);
    private static final Pattern INLINE_LABEL = Pattern.compile(
            "(?i)(?<=[.;!]) (?=[*_]{0,2}(?:acceptance(?: criteria)?|done when|out of scope|depends on)[*_]{0,2}:"
                    + "|depends on (?:" + UnnumberedStep.NOUN + ")s? #?\\d)");

    /** A label that Sheldon does not know, such as {@code **Estimate:**}, still ends the one before it. */
    private static final Pattern OTHER_LABEL =
            Pattern.compile("\\s*\\*\\*(?!Given|When|Then|And|AC-? ?\\d)[^*:]{1,40}(?::\\*\\*|\\*\\*:)");

    private static final Pattern SCENARIO =
            Pattern.compile("[*_]{0,2}(?:Given|When|Then|And|Scenario|AC-? ?[\\d.]+)\\b");
    /** How a superpowers plan says what a command must show. Its red runs are no acceptance. */
    private static final Pattern EXPECTED = Pattern.compile(
            "(?s)(Run:.+\\s)?\\**Expected[\\w ]{0,10}:(?!\\W*(?i:.{0,20}\\bfails?\\b|error|compil\\w+ error))\\W*\\w.*");

    private final Markdown plan;
    private final Map<Label, List<String>> sorted = new EnumMap<>(Label.class);

    private int lastLine;

    StepFieldSorter(Markdown plan) {
        this.plan = plan;
    }

    List<String> get(Label label) {
        return sorted.getOrDefault(label, List.of());
    }

    /** The last line of the blocks that it has read. */
    int lastLine() {
        return lastLine;
    }

    void add(Label label, String text) {
        if (!text.isBlank()) {
            sorted.computeIfAbsent(label, key -> new ArrayList<>()).add(text.strip());
        }
    }

    StepFieldSorter read(List<Node> blocks, Label outer) {
        return read(blocks, outer, outer);
    }

    /** A heading's label holds for its section. One that ends a paragraph holds for the next block, or for a run of scenarios. */
    StepFieldSorter read(List<Node> blocks, Label outer, Label first) {
        Label section = outer;
        Label next = first;
        int sectionLevel = 0;
        Label last = first;
        for (Node block : blocks) {
            Label label = next;
            next = section;
            lastLine = Math.max(lastLine, Markdown.lastLine(block));
            if (block instanceof Heading heading) {
                Optional<Label.Found> found = Label.at(UnnumberedStep.bare(Markdown.words(block)));
                if (found.isPresent() || section == outer || heading.getLevel() <= sectionLevel) {
                    section = found.map(Label.Found::label).orElse(outer);
                    sectionLevel = heading.getLevel();
                    add(section, found.map(Label.Found::rest).orElse(Markdown.words(block)));
                }
                next = section;
            } else if (block instanceof Paragraph) {
                label = last == Label.ACCEPTANCE
                                && SCENARIO.matcher(plan.source(block)).lookingAt()
                        ? last
                        : label;
                next = paragraph(plan.source(block), label, "").orElse(section);
                Matcher expected = EXPECTED.matcher(plan.source(block));
                if (label == Label.INTENT && expected.matches()) {
                    add(
                            Label.ACCEPTANCE,
                            ((expected.group(1) == null ? commandBefore(block) : "") + expected.group())
                                    .replace('\n', ' '));
                }
            } else if (block instanceof ListBlock) {
                for (Node item : Markdown.children(block)) {
                    item(item, label);
                }
            } else if (block instanceof BlockQuote) {
                read(Markdown.children(block), label);
            } else if (!(block instanceof ThematicBreak || isComment(block))) {
                add(label, plan.source(block));
            }
            last = label;
        }
        return this;
    }

    void item(Node item, Label label) {
        lastLine = Math.max(lastLine, Markdown.lastLine(item));
        List<Node> blocks = Markdown.children(item);
        if (!blocks.isEmpty() && blocks.get(0) instanceof Paragraph first) {
            read(
                    blocks.subList(1, blocks.size()),
                    paragraph(
                                    plan.source(first),
                                    label,
                                    plan.source(first).matches("(?is)\\[x\\] .*") ? "- [x] " : "- ")
                            .orElse(label));
        } else {
            read(blocks, label);
        }
    }

    /** Returns the label that the paragraph ends with, if no text follows that label. */
    Optional<Label> paragraph(String text, Label outer, String bullet) {
        Label label = outer;
        var piece = new StringBuilder();
        String start = outer == Label.INTENT ? bullet : "";
        for (String line : lines(text)) {
            Optional<Label.Found> found = Label.at(line);
            if (found.isPresent()
                    || (label != Label.INTENT
                            && !piece.toString().isBlank()
                            && OTHER_LABEL.matcher(line).lookingAt())) {
                add(label, piece.isEmpty() ? "" : start + piece.toString().strip());
                piece.setLength(0);
                start = "";
                label = found.map(Label.Found::label).orElse(label == outer ? Label.INTENT : outer);
            }
            piece.append(found.filter(at -> at.label() != Label.INTENT)
                            .map(Label.Found::rest)
                            .orElse(line.strip()))
                    .append(' ');
        }
        add(label, piece.toString().isBlank() ? "" : start + piece.toString().strip());
        return piece.toString().isBlank() ? Optional.of(label) : Optional.empty();
    }

    private String commandBefore(Node block) {
        Node before = block.getPrevious();
        if (before instanceof FencedCodeBlock code && code.getLiteral().lines().count() == 1) {
            return code.getLiteral();
        }
        return before instanceof Paragraph && plan.source(before).startsWith("Run") ? plan.source(before) + " " : "";
    }

    /** Counts a block as read whose text the caller has taken. */
    StepFieldSorter through(Node block) {
        lastLine = Math.max(lastLine, Markdown.lastLine(block));
        return this;
    }

    /** The paragraph's lines, with a new one wherever a label starts a sentence. */
    static List<String> lines(String paragraph) {
        return INLINE_LABEL
                .matcher(CHECKBOX.matcher(paragraph).replaceFirst(""))
                .replaceAll("\n")
                .lines()
                .toList();
    }

    private boolean isComment(Node block) {
        return block instanceof HtmlBlock && plan.source(block).startsWith("<!--");
    }
}
