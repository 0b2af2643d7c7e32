package sheldon.proof;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.TerminalCodes;

/**
 * Shortens a command's output to the lines that say why it failed. Runners print that anywhere, often in the middle, so
 * it chooses lines by what they say, the most useful first, and prints them in their own order.
 */
final class OutputExcerpt {
    private static final String GAP = "[…]";
    private static final int SHORTEST_LINE_LIMIT = 160;
    private static final int CAUSES_WITH_CONTEXT = 3;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]{2,}");

    private final List<String> lines;
    private final List<OutputLineKind> kinds;
    private final BitSet chosen = new BitSet();
    private int room;

    private OutputExcerpt(String output, int most) {
        int lineLimit = Math.min(most / 2, Math.max(SHORTEST_LINE_LIMIT, most / 6));
        lines = Stream.of(output.split("\n", 0))
                // A progress bar redraws its line, and only the last drawing stays.
                .map(line -> line.substring(line.stripTrailing().lastIndexOf('\r') + 1)
                        .stripTrailing())
                .map(line -> DisplayText.ends(line, lineLimit).replaceAll("\n", " "))
                .toList();
        kinds = lines.stream().map(OutputLineKind::of).toList();
        room = most - GAP.length();
    }

    /** @param missedExpect a pattern that the output should have matched; the line most like it is kept */
    static String of(String output, int most, @Nullable String missedExpect) {
        String plain = TerminalCodes.strip(output);
        return plain.length() <= most
                ? plain
                : new OutputExcerpt(plain, most).choose(missedExpect).text();
    }

    static boolean namesACause(String output) {
        return output.lines().anyMatch(line -> OutputLineKind.of(line) == OutputLineKind.CAUSE);
    }

    private OutputExcerpt choose(@Nullable String missedExpect) {
        if (missedExpect != null) {
            mostLike(missedExpect).ifPresent(this::take);
        }
        List<Integer> causes = distinct(OutputLineKind.CAUSE);
        List<Integer> failures = distinct(OutputLineKind.FAILURE);
        List<Integer> leads = causes.isEmpty() ? failures : causes;
        leads.stream().limit(1).forEach(this::take);
        fromTheEnd().filter(this::isUseful).limit(2).forEach(this::take);
        leads.stream().limit(1).forEach(this::takeWithContext);
        fromTheEnd().filter(this::isUseful).limit(5).forEach(this::take);
        leads.stream().limit(CAUSES_WITH_CONTEXT).forEach(this::takeWithContext);
        Stream.concat(causes.stream().limit(20), failures.stream().limit(20)).forEach(this::take);
        leads.forEach(this::takeWithContext);
        fromTheEnd().filter(this::isUseful).forEach(this::take);
        if (leads.isEmpty()) {
            // Where nothing failed, the lines of passed tests may be all that there is.
            fromTheEnd()
                    .filter(i -> !lines.get(i).isBlank() && !lines.get(i).equals(GAP))
                    .limit(2)
                    .forEach(this::take);
        }
        return this;
    }

    /** The lines of a kind, without those that repeat an earlier one. */
    private List<Integer> distinct(OutputLineKind kind) {
        var seen = new HashSet<String>();
        return IntStream.range(0, lines.size())
                .filter(i -> kinds.get(i) == kind && seen.add(lines.get(i).strip()))
                .boxed()
                .toList();
    }

    /** The test's name usually stands just above a cause, and the values and the place just below. */
    private void takeWithContext(int line) {
        take(line);
        IntStream.range(line + 1, Math.min(lines.size(), line + 12))
                .filter(this::isUseful)
                .limit(6)
                .forEach(this::take);
        IntStream.iterate(line - 1, i -> i >= Math.max(0, line - 6), i -> i - 1)
                .filter(this::isUseful)
                .limit(3)
                .forEach(this::take);
    }

    /** The last of the lines that share the most words with the pattern. */
    private Optional<Integer> mostLike(String pattern) {
        List<String> words = WORD.matcher(pattern.replaceAll("\\\\.|\\[[^]]*]", " "))
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .limit(20)
                .toList();
        ToLongFunction<Integer> shared = i -> words.stream()
                .filter(lines.get(i).toLowerCase(Locale.ROOT)::contains)
                .count();
        return fromTheEnd().boxed().max(Comparator.comparingLong(shared)).filter(i -> shared.applyAsLong(i) > 0);
    }

    private IntStream fromTheEnd() {
        return IntStream.iterate(lines.size() - 1, i -> i >= 0, i -> i - 1);
    }

    private boolean isUseful(int line) {
        return kinds.get(line) != OutputLineKind.NOISE;
    }

    /** A line on its own also costs the mark of a gap. */
    private void take(int line) {
        boolean joins = chosen.get(line + 1) || (line > 0 && chosen.get(line - 1));
        int cost = lines.get(line).length() + 1 + (joins ? 0 : GAP.length() + 1);
        if (!chosen.get(line) && cost <= room) {
            chosen.set(line);
            room -= cost;
        }
    }

    private String text() {
        var text = new StringJoiner("\n");
        boolean skipped = false;
        for (int i = 0; i < lines.size(); i++) {
            if (chosen.get(i)) {
                text.add((skipped ? GAP + "\n" : "") + lines.get(i));
            }
            skipped = !chosen.get(i) && (skipped || !lines.get(i).isBlank());
        }
        return (skipped ? text.add(GAP) : text).toString();
    }
}
