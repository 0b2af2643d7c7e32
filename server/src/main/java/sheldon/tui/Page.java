package sheldon.tui;

import java.util.ArrayList;
import java.util.List;

/** Lays text out in a width, top to bottom. It wraps and never cuts, so nothing on a page is hidden. */
final class Page {
    private static final int LABEL = 12;

    private final int width;
    private final List<Line> lines = new ArrayList<>();

    Page(int width) {
        this.width = width;
    }

    int width() {
        return width;
    }

    List<Line> lines() {
        return lines;
    }

    /** Prose, broken between words. The head starts the first row, and the others hang under its end. */
    Page hang(Line head, Line body) {
        Line indent = Line.of(" ".repeat(head.width()));
        return add(head, indent, body, true);
    }

    Page text(Line body) {
        return hang(Line.BLANK, body);
    }

    /** Prose of many lines, each keeping its indent. */
    Page text(Style style, String text) {
        for (String line : split(text)) {
            String words = line.stripLeading();
            int indent = line.length() - words.length();
            boolean hangs = indent < width / 2 && line.startsWith(" ".repeat(indent));
            hang(Line.of(hangs ? " ".repeat(indent) : ""), style.of(hangs ? words : line));
        }
        return this;
    }

    /** Text in which every space counts. A mark tells a wrapped row from a new line. */
    Page code(Line head, Style style, String text) {
        Line indent = Line.of(" ".repeat(head.width()));
        Line start = head;
        for (String line : split(text)) {
            code(start, style.of(line));
            start = indent;
        }
        return this;
    }

    Page code(Line head, Line body) {
        return add(head, Line.of(" ".repeat(head.width()), Style.DIM.of("↪ ")), body, false);
    }

    Page field(String label, Line value) {
        return hang(Style.DIM.of(label).pad(LABEL), value);
    }

    /** One label for several values; nothing if there are none. */
    Page field(String label, List<Line> values) {
        for (int i = 0; i < values.size(); i++) {
            field(i == 0 ? label : "", values.get(i));
        }
        return this;
    }

    Page heading(String title) {
        return gap().text(Style.BOLD.of(title));
    }

    /** An empty row, unless there is one already. */
    Page gap() {
        if (!lines.isEmpty() && lines.get(lines.size() - 1).width() > 0) {
            lines.add(Line.BLANK);
        }
        return this;
    }

    /** Only a line feed ends a line: a carriage return is shown, like any other control character. */
    static List<String> split(String text) {
        return List.of(text.replaceFirst("\n\\z", "").split("\n", -1));
    }

    private Page add(Line first, Line later, Line body, boolean byWords) {
        String text = body.plain();
        Line head = first;
        int start = 0;
        do {
            // In a very narrow window the text matters more than its indent.
            Line shown = head.width() + 2 > width ? Line.BLANK : head;
            int end = Line.fit(text, start, Math.max(2, width - shown.width()));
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
            lines.add(Line.of(shown, body.slice(start, end)));
            head = later;
            start = next;
        } while (start < text.length());
        return this;
    }
}
