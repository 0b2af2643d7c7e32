package sheldon.tui;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The words that are searched for in a diff, and which match is the current one. Letter case counts only if a capital is typed. */
final class DiffSearch {
    private String words = "";
    private List<Integer> rows = List.of();
    private int current;

    String words() {
        return words;
    }

    /** The current match becomes the first one at or after a row, or else the first of all. */
    void find(String wanted, DiffLayout layout, int fromRow) {
        words = wanted;
        rows = words.isEmpty() ? List.of() : layout.rowsMatching(pattern());
        current = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i) >= fromRow)
                .findFirst()
                .orElse(0);
    }

    void step(int by) {
        current = Math.floorMod(current + by, Math.max(1, rows.size()));
    }

    Optional<Integer> row() {
        return rows.stream().skip(current).findFirst();
    }

    String position() {
        return words.isEmpty() ? "" : rows.isEmpty() ? "no match" : "match " + (current + 1) + " of " + rows.size();
    }

    /** The current match also gets a mark, which shows where there is no colour. */
    StyledLine mark(StyledLine line, int row) {
        StyledLine marked = rows.isEmpty() ? line : line.highlight(pattern(), Style.FOUND);
        return row().filter(found -> found == row).isPresent()
                ? StyledLine.of(Style.ACCENT.of("▶"), marked.slice(1, Integer.MAX_VALUE))
                : marked;
    }

    private Pattern pattern() {
        boolean anyCase = words.equals(words.toLowerCase(Locale.ROOT));
        return Pattern.compile(
                words, Pattern.LITERAL | (anyCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0));
    }
}
