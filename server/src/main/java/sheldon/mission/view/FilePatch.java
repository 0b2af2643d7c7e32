package sheldon.mission.view;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One file's part of a patch, for a front end that colours a diff or lists its files. */
public record FilePatch(String path, List<Line> lines) {
    private static final String START = "diff --git ";

    /** What a line of a patch is. */
    public enum Kind {
        HEADER,
        HUNK,
        ADDED,
        REMOVED,
        CONTEXT
    }

    /**
     * A line as git printed it.
     *
     * @param number its place in the new file; 0 if it is not in that
     */
    public record Line(Kind kind, String text, int number) {
        public boolean onlyNamesTheFile() {
            return kind == Kind.HEADER
                    && Stream.of(START, "index ", "--- ", "+++ ").anyMatch(text::startsWith);
        }
    }

    /** Tells the kind of each line of a patch, in order. It can be fed a page at a time. */
    public static final class Reader {
        private static final Pattern HUNK_START = Pattern.compile("@@ \\S+ \\+(\\d{1,9})");
        private boolean inHunk;
        private int next;

        public Line read(String line) {
            inHunk = line.startsWith("@@") || (inHunk && !line.startsWith(START));
            Kind kind = inHunk ? kindInHunk(line) : Kind.HEADER;
            if (kind == Kind.HUNK) {
                Matcher start = HUNK_START.matcher(line);
                next = start.lookingAt() ? Integer.parseInt(start.group(1)) : 0;
            }
            return new Line(
                    kind, line, kind == Kind.ADDED || (kind == Kind.CONTEXT && !line.startsWith("\\")) ? next++ : 0);
        }

        private static Kind kindInHunk(String line) {
            return switch (line.isEmpty() ? ' ' : line.charAt(0)) {
                case '@' -> Kind.HUNK;
                case '+' -> Kind.ADDED;
                case '-' -> Kind.REMOVED;
                default -> Kind.CONTEXT;
            };
        }
    }

    public static List<FilePatch> parse(String patch) {
        var reader = new Reader();
        return Pattern.compile("(?md)^(?=" + START + ")")
                .splitAsStream(patch)
                .filter(part -> part.startsWith(START))
                .map(part -> Pattern.compile("\n")
                        .splitAsStream(part)
                        .map(reader::read)
                        .toList())
                .map(lines -> new FilePatch(path(lines), lines))
                .toList();
    }

    public long count(Kind kind) {
        return lines.stream().filter(line -> line.kind() == kind).count();
    }

    /** Unless the file was renamed, the first line names it twice, so a space in the name does no harm. */
    private static String path(List<Line> lines) {
        String both = lines.get(0).text().substring(START.length());
        return lines.stream()
                .filter(line -> line.kind() == Kind.HEADER && line.text().startsWith("rename to "))
                .map(line -> line.text().substring("rename to ".length()))
                .findFirst()
                .orElseGet(() -> both.substring(Math.min(both.length(), both.length() / 2 + 1))
                        .replaceFirst("^(\"?)b/", "$1"));
    }
}
