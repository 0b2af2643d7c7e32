package sheldon.mission.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/** Collects the lines of a view. */
final class ViewLines {
    private static final int LABEL_WIDTH = 13;
    private final List<ViewLine> lines = new ArrayList<>();

    /** A named value; nothing if it is empty. */
    ViewLines fact(String name, String value) {
        return value.isBlank()
                ? this
                : prose(ViewLine.Kind.PROSE, String.format(Locale.ROOT, "  %-" + LABEL_WIDTH + "s", name), value);
    }

    ViewLines heading(String title) {
        return gap().prose(ViewLine.Kind.HEADING, "", title);
    }

    ViewLines item(String name, String description) {
        return prose(ViewLine.Kind.ITEM, "  " + name + "  ", description);
    }

    /** Adds a block, after an empty line. */
    void addAll(List<ViewLine> block) {
        if (!block.isEmpty()) {
            gap().lines.addAll(block);
        }
    }

    /** The text on one line. */
    ViewLines prose(ViewLine.Kind kind, String label, String text) {
        lines.add(new ViewLine(kind, label, DisplayText.line(text, Integer.MAX_VALUE)));
        return this;
    }

    /** Each line of the text behind the label. Only a line feed ends a line, as in bash. */
    ViewLines code(ViewLine.Kind kind, String label, @Nullable String text) {
        if (text != null) {
            Stream.of(text.replaceFirst("\n\\z", "").split("\n", -1))
                    .forEach(line -> lines.add(new ViewLine(kind, label, line)));
        }
        return this;
    }

    ViewLines gap() {
        if (!lines.isEmpty()) {
            lines.add(ViewLine.BLANK);
        }
        return this;
    }

    List<ViewLine> toList() {
        return List.copyOf(lines);
    }
}
