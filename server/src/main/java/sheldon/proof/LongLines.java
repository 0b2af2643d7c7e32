package sheldon.proof;

import java.util.ArrayList;
import java.util.stream.Collectors;

/**
 * Commit linters pass over a merge, but refuse any other message that has a line of more than 100 characters. So a
 * proof's marked line can go on in further lines, behind a mark of their own.
 */
public final class LongLines {
    private static final int WIDTH = 100;
    private static final String CONTINUATION = "\n  \\ ";

    private LongLines() {}

    public static String fold(String message) {
        return message.lines()
                .map(line -> line.startsWith("  ") ? foldLine(line) : line)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    static String unfold(String message) {
        return message.replace(CONTINUATION, "");
    }

    private static String foldLine(String line) {
        var pieces = new ArrayList<String>();
        int start = 0;
        while (line.length() - start > WIDTH - CONTINUATION.length()) {
            int end = breakBefore(line, start, start + WIDTH - CONTINUATION.length());
            pieces.add(line.substring(start, end));
            start = end;
        }
        pieces.add(line.substring(start));
        return String.join(CONTINUATION, pieces);
    }

    /** After a word if there is one, since git may strip the spaces that end a line. */
    private static int breakBefore(String line, int start, int limit) {
        for (int at = limit; at > start + WIDTH / 2; at--) {
            if (line.charAt(at) == ' ' && !Character.isWhitespace(line.charAt(at - 1))) {
                return at;
            }
        }
        return Character.isLowSurrogate(line.charAt(limit)) ? limit - 1 : limit;
    }
}
