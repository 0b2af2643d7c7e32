package sheldon.mission.view;

import java.util.List;
import java.util.regex.Pattern;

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

    /** A line as git printed it. */
    public record Line(Kind kind, String text) {}

    /** Tells the kind of each line of a patch, in order. It can be fed a page at a time. */
    public static final class Reader {
        private boolean inHunk;

        public Line read(String line) {
            inHunk = line.startsWith("@@") || (inHunk && !line.startsWith(START));
            return new Line(inHunk ? kindInHunk(line) : Kind.HEADER, line);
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
