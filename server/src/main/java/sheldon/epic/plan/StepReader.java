package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import sheldon.io.DisplayText;

/** Reads one step out of the blocks that hold it. */
final class StepReader {
    private static final Pattern LEAD =
            Pattern.compile("(?s)\\*\\*(.{1,200}?)\\*\\*(?:\\s*[:.–—-]\\s|(?<=[.:]\\*\\*)|\\s*\\n|$)(.*)");
    private static final Pattern SENTENCE_END = Pattern.compile("(?<!\\be\\.g|\\bi\\.e)\\.\\s");

    private static final Pattern ITEM_NUMBER = Pattern.compile("^(\\d{1,3}(?:\\.\\d{1,3})++|\\d{1,3}(?=\\.))\\.? +");
    private static final int LONGEST_TITLE = 120;

    private final Markdown plan;

    StepReader(Markdown plan) {
        this.plan = plan;
    }

    UnnumberedStep section(Heading heading) {
        return under(heading, plan.section(heading));
    }

    /** An item such as "2.1" that follows item 2 without an indent is a part of it. */
    List<UnnumberedStep> items(List<Node> items) {
        var steps = new ArrayList<UnnumberedStep>();
        int number = 0;
        for (Node item : items) {
            if (item.getParent() instanceof OrderedList list) {
                number = item.getPrevious() == null
                        ? Objects.requireNonNullElse(list.getMarkerStartNumber(), 1)
                        : number + 1;
            }
            UnnumberedStep step = opening(Markdown.children(item), Markdown.line(item));
            UnnumberedStep before = steps.isEmpty() ? step : steps.get(steps.size() - 1);
            if (!before.mark().isEmpty() && step.mark().startsWith(before.mark() + ".")) {
                before.text().item(item, Label.INTENT);
            } else {
                String mark = step.mark().isEmpty() && item.getParent() instanceof OrderedList
                        ? String.valueOf(number)
                        : step.mark();
                steps.add(new UnnumberedStep(
                        mark, step.title(), step.line(), step.text().through(item)));
            }
        }
        return steps;
    }

    /** A step that is named by its heading, its bold opening or its first sentence. */
    UnnumberedStep opening(List<Node> blocks, int line) {
        List<Node> rest = blocks.stream().skip(1).toList();
        if (!blocks.isEmpty() && blocks.get(0) instanceof Heading heading) {
            return under(heading, rest);
        }
        var text = new StepFieldSorter(plan);
        if (blocks.isEmpty() || !(blocks.get(0) instanceof Paragraph first)) {
            return new UnnumberedStep("", "", line, text.read(blocks, Label.INTENT));
        }
        List<String> lines = StepFieldSorter.lines(plan.source(first));
        String whole = String.join("\n", lines);
        Matcher number = ITEM_NUMBER.matcher(whole);
        String mark = number.lookingAt() ? number.group(1) : "";
        whole = number.replaceFirst("");
        text.through(first);
        Matcher lead = LEAD.matcher(whole);
        String title;
        if (lead.matches()) {
            title = lead.group(1);
            whole = lead.group(2).strip();
        } else {
            String unlabelled = whole.lines()
                    .takeWhile(part -> Label.at(part).isEmpty())
                    .map(String::strip)
                    .collect(Collectors.joining(" "));
            title = SENTENCE_END.split(unlabelled, 2)[0].replace("**", "");
        }
        text.read(rest, Label.INTENT, text.paragraph(whole, Label.INTENT, "").orElse(Label.INTENT));
        title = DisplayText.line(title.replaceFirst("[.:]$", ""), LONGEST_TITLE);
        return UnnumberedStep.isNamed(title) || ITEM_NUMBER.matcher(title).lookingAt()
                ? UnnumberedStep.titled(title, line, text)
                : new UnnumberedStep(mark, title, line, text);
    }

    private UnnumberedStep under(Heading heading, List<Node> blocks) {
        String title = Markdown.words(heading);
        StepFieldSorter text = new StepFieldSorter(plan).read(blocks, Label.INTENT);

        return UnnumberedStep.titled(title, Markdown.line(heading), text);
    }
}
