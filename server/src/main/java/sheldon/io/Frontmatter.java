package sheldon.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A Markdown file cut at its {@code ---} lines.
 *
 * @param above blank lines, a title or comments above the frontmatter
 * @param line the number of the first line of YAML
 * @param bodyLine the number of the body's first line
 */
public record Frontmatter(String above, String yaml, int line, String body, int bodyLine) {
    private static final Pattern KEY = Pattern.compile("[\"']?[\\w-]+[\"']?\\s*:.*|\\{.*");
    private static final int MAX_LINES_ABOVE = 12;

    /** Empty where the text has none. A rule under a title with prose after it is Markdown, not frontmatter. */
    public static Optional<Frontmatter> of(String text) {
        List<String> lines = Arrays.asList(TextFiles.normalize(text).split("\n", -1));
        int open = fence(lines, 0);
        if (open < 0) {
            return Optional.empty();
        }
        long above =
                lines.subList(0, open).stream().filter(line -> !line.isBlank()).count();
        if (above > MAX_LINES_ABOVE || (above > 0 && !startsWithKey(lines.subList(open + 1, lines.size())))) {
            return Optional.empty();
        }
        int close = fence(lines, open + 1);
        if (close < 0) {
            throw new ParseException(open + 1, "the frontmatter is never closed. End it with a line of `---`.");
        }
        return Optional.of(new Frontmatter(
                joined(lines.subList(0, open)),
                joined(lines.subList(open + 1, close)),
                open + 2,
                String.join("\n", lines.subList(close + 1, lines.size())),
                close + 2));
    }

    public Yaml parse() {
        return Yaml.parse(yaml, line);
    }

    private static boolean startsWithKey(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .filter(line -> KEY.matcher(line).matches())
                .isPresent();
    }

    private static int fence(List<String> lines, int from) {
        return IntStream.range(from, lines.size())
                .filter(i -> lines.get(i).stripTrailing().equals("---"))
                .findFirst()
                .orElse(-1);
    }

    private static String joined(List<String> lines) {
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }
}
