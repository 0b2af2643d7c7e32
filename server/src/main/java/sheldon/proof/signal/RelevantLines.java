package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** The lines of a file that a rule cares about, so that a change elsewhere in it goes unremarked. */
final class RelevantLines {
    private record Line(int number, String text) {}

    private final List<Line> lines = new ArrayList<>();

    void add(int number, String text) {
        if (!text.isBlank()) {
            lines.add(new Line(number, text.strip()));
        }
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /** The first line that differs: of the later text, unless that one only lost its end. */
    OptionalInt firstDifference(RelevantLines later) {
        for (int i = 0; i < Math.max(lines.size(), later.lines.size()); i++) {
            if (i == later.lines.size()) {
                return OptionalInt.of(lines.get(i).number());
            }
            if (i == lines.size()
                    || !lines.get(i).text().equals(later.lines.get(i).text())) {
                return OptionalInt.of(later.lines.get(i).number());
            }
        }
        return OptionalInt.empty();
    }

    /** The text without what matches. Every line keeps its number. */
    static String blank(String text, com.google.re2j.Pattern unwanted) {
        var kept = new StringBuilder();
        var match = unwanted.matcher(text);
        int done = 0;
        while (match.find()) {
            kept.append(text, done, match.start());
            match.group().chars().filter(c -> c == '\n').forEach(c -> kept.append('\n'));
            done = match.end();
        }
        return kept.append(text, done, text.length()).toString();
    }
}
