package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines of a file that a rule cares about, so that a change elsewhere in it goes unremarked. */
final class RelevantLines {
    /** A number of three parts, or any number where the line says that it is a version. A threshold is neither. */
    private static final Pattern VERSION = Pattern.compile(
            "\\d+\\.\\d+\\.\\d[\\w.-]*|(?<=@|[=~>]=|\\^|\\bpy|\\bpypy|\\bnet|\\bpython|schema/|phpunit\\.de/)v?\\d[\\w.]*|\\b[\\da-f]{40}\\b");

    private static final Pattern NAMES_VERSION = Pattern.compile("(?i)version|msrv|\\brev:|envlist|env_list");
    private static final Pattern LAYOUT = Pattern.compile("[\\s'\",;]");

    private record Line(int number, String text, String compared) {}

    private static final com.google.re2j.Pattern COMMENT = com.google.re2j.Pattern.compile(
            "(?m)(?:^|[ \t])(?:#(?: .*|$)|// .*)|^[ \t]*(?:#.*|//.*|/\\*(?s:.*?)\\*/)|<!--(?s:.*?)-->");

    private final List<Line> lines = new ArrayList<>();

    void add(int number, String text) {
        String versionless = NAMES_VERSION.matcher(text).find()
                ? text.replaceAll("\\d[\\w.-]*", "")
                : VERSION.matcher(text).replaceAll("");
        String compared = LAYOUT.matcher(versionless).replaceAll("");
        if (!compared.isEmpty()) {
            lines.add(new Line(number, text.strip(), compared));
        }
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    /**
     * The first line that differs in more than layout and versions: of the later text, unless that one only lost lines.
     *
     * @param harmless whether a run of lines may be added
     */
    OptionalInt firstDifference(RelevantLines later, Predicate<String> harmless) {
        if (joined().equals(later.joined())) {
            return OptionalInt.empty();
        }
        int kept = 0;
        for (int next = 0; next < later.lines.size(); ) {
            int start = next;
            while (next < later.lines.size()
                    && (kept == lines.size()
                            || !later.lines
                                    .get(next)
                                    .compared()
                                    .equals(lines.get(kept).compared()))) {
                next++;
            }
            String added =
                    later.lines.subList(start, next).stream().map(Line::text).collect(Collectors.joining("\n"));
            if (next > start && !harmless.test(added)) {
                return OptionalInt.of(later.lines.get(start).number());
            }
            kept += next++ < later.lines.size() ? 1 : 0;
        }
        return kept < lines.size() ? OptionalInt.of(lines.get(kept).number()) : OptionalInt.empty();
    }

    /** The first of these lines that the other text has less often. */
    OptionalInt firstMissingFrom(RelevantLines other) {
        Map<String, Long> left = other.lines.stream()
                .collect(Collectors.groupingBy(Line::compared, HashMap::new, Collectors.counting()));
        return lines.stream()
                .filter(line -> left.merge(line.compared(), -1L, Long::sum) < 0)
                .mapToInt(Line::number)
                .findFirst();
    }

    private String joined() {
        return lines.stream().map(Line::compared).collect(Collectors.joining());
    }

    /** The lines that pass the test, without comments. */
    static RelevantLines of(String text, Predicate<String> relevant) {
        var excerpt = new RelevantLines();
        int number = 0;
        for (String line : blank(text, COMMENT).split("\n", -1)) {
            number++;
            if (relevant.test(line.strip())) {
                excerpt.add(number, line);
            }
        }
        return excerpt;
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
