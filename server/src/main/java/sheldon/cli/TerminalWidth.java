package sheldon.cli;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;

/** Fits text to a terminal's columns, where a wide character takes two. */
final class TerminalWidth {
    static final int SCREEN = 80;

    private TerminalWidth() {}

    static String cut(String text, int most) {
        var measured = new AttributedString(text);
        return measured.columnLength() <= most ? text : measured.columnSubSequence(0, most - 1) + "…";
    }

    /** Breaks at spaces only, so that a path or a hash stays whole. */
    static List<String> wrap(String text, int most) {
        var lines = new ArrayList<String>();
        for (String word : text.split(" +", 0)) {
            int last = lines.size() - 1;
            if (last >= 0 && new AttributedString(lines.get(last) + " " + word).columnLength() <= most) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }
}
