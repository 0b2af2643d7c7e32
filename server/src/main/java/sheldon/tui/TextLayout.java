package sheldon.tui;

import java.util.ArrayList;
import java.util.List;

/** Lays text out in a width, top to bottom. It wraps and never cuts, so nothing on a page is hidden. */
final class TextLayout {
    private static final int LABEL = 12;

    private final int width;
    private final List<StyledLine> lines = new ArrayList<>();

    TextLayout(int width) {
        this.width = width;
    }

    int width() {
        return width;
    }

    List<StyledLine> lines() {
        return lines;
    }

    /** Prose, broken between words. The head starts the first row, and the others hang under its end. */
    TextLayout hang(StyledLine head, StyledLine body) {
        StyledLine indent = StyledLine.of(" ".repeat(head.width()));
        return add(head, indent, body, true);
    }

    TextLayout text(StyledLine body) {
        return hang(StyledLine.BLANK, body);
    }

    /** Prose of many lines, each keeping its indent. */
    TextLayout text(Style style, String text) {
        for (String line : split(text)) {
            String words = line.stripLeading();
            int indent = line.length() - words.length();
            boolean hangs = indent < width / 2 && line.startsWith(" ".repeat(indent));
            hang(StyledLine.of(hangs ? " ".repeat(indent) : ""), style.of(hangs ? words : line));
        }
        return this;
    }

    /** Text in which every space counts. A mark tells a wrapped row from a new line. */
    TextLayout code(StyledLine head, Style style, String text) {
        StyledLine indent = StyledLine.of(" ".repeat(head.width()));
        StyledLine start = head;
        for (String line : split(text)) {
            code(start, style.of(line));
            start = indent;
        }
        return this;
    }

    TextLayout code(StyledLine head, StyledLine body) {
        return add(head, StyledLine.of(" ".repeat(head.width()), Style.DIM.of("↪ ")), body, false);
    }

    TextLayout field(String label, StyledLine value) {
        return hang(Style.DIM.of(label).pad(LABEL), value);
    }

    /** One label for several values; nothing if there are none. */
    TextLayout field(String label, List<StyledLine> values) {
        for (int i = 0; i < values.size(); i++) {
            field(i == 0 ? label : "", values.get(i));
        }
        return this;
    }

    TextLayout heading(String title) {
        return gap().text(Style.BOLD.of(title));
    }

    /** An empty row, unless there is one already. */
    TextLayout gap() {
        if (!lines.isEmpty() && lines.get(lines.size() - 1).width() > 0) {
            lines.add(StyledLine.BLANK);
        }
        return this;
    }

    /** Only a line feed ends a line: a carriage return is shown, like any other control character. */
    static List<String> split(String text) {
        return List.of(text.replaceFirst("\n\\z", "").split("\n", -1));
    }

    private TextLayout add(StyledLine first, StyledLine later, StyledLine body, boolean byWords) {
        String text = body.plain();
        StyledLine head = first;
        int start = 0;
        do {
            // In a very narrow window the text matters more than its indent.
            StyledLine shown = head.width() + 2 > width ? StyledLine.BLANK : head;
            int end = StyledLine.fit(text, start, Math.max(2, width - shown.width()));
            int next = end;
            if (byWords && end < text.length()) {
                int space = end;
                while (space > start && text.charAt(space) != ' ') {
                    space--;
                }
                if (space > start) {
                    end = space;
                    next = space + 1;
                }
            }
            lines.add(StyledLine.of(shown, body.slice(start, end)));
            head = later;
            start = next;
        } while (start < text.length());
        return this;
    }
}
