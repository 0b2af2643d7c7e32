package sheldon.epic.plan;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.commonmark.node.Node;

/** Reads a table that has a Step column. */
final class StepTable {
    private static final Pattern STEP = Pattern.compile("(?i)steps?(?: ?#| no\\.?| number)?");
    private static final Pattern TITLE = Pattern.compile("(?i)title|name|task|action|what");
    private static final Pattern NUMBER = Pattern.compile("(?i)#|no\\.?|id");
    private static final Pattern BREAK = Pattern.compile("(?i)<br ?/?>");

    private StepTable() {}

    static List<UnnumberedStep> steps(Markdown plan, Node table) {
        List<Node> rows = Markdown.children(table).stream()
                .flatMap(part -> Markdown.children(part).stream())
                .toList();
        List<String> columns = Markdown.children(rows.get(0)).stream()
                .map(cell -> Markdown.words(cell).strip())
                .toList();
        return column(columns, STEP) < 0
                ? List.of()
                : rows.stream()
                        .skip(1)
                        .filter(row -> !Markdown.words(row).isBlank())
                        .map(row -> step(plan, columns, row))
                        .toList();
    }

    private static UnnumberedStep step(Markdown plan, List<String> columns, Node row) {
        List<Node> cells = Markdown.children(row);
        var text = new StepFieldSorter(plan);
        int stepColumn = column(columns, STEP);
        UnnumberedStep step = UnnumberedStep.titled(Markdown.words(cells.get(stepColumn)), Markdown.line(row), text);
        int titleColumn = step.title().isEmpty() ? column(columns, TITLE) : stepColumn;
        int numberColumn = column(columns, NUMBER);
        for (int i = 0; i < columns.size(); i++) {
            if (i == stepColumn || i == titleColumn || i == numberColumn) {
                continue;
            }
            Optional<Label> label = Label.at(columns.get(i)).map(Label.Found::label);
            for (String line : BREAK.split(plan.source(cells.get(i)).replace("\\|", "|"), -1)) {
                if (!line.strip().matches("[–—-]?")) {
                    text.add(label.orElse(Label.INTENT), label.isPresent() ? line : columns.get(i) + ": " + line);
                }
            }
        }
        return new UnnumberedStep(
                numberColumn < 0
                        ? step.mark()
                        : Markdown.words(cells.get(numberColumn)).strip(),
                titleColumn < 0 || titleColumn == stepColumn
                        ? step.title()
                        : Markdown.words(cells.get(titleColumn)).strip(),
                step.line(),
                text);
    }

    private static int column(List<String> columns, Pattern name) {
        return IntStream.range(0, columns.size())
                .filter(i -> name.matcher(columns.get(i)).matches())
                .findFirst()
                .orElse(-1);
    }
}
