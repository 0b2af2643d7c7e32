package sheldon.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.util.QuotedString;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code --raw --patch --unified=0} output as a stream. JGit's own patch parser holds a whole diff in memory, so
 * only its path quoting is used.
 */
final class DiffReader {
    private static final int PIECE = 64 << 10;
    private static final int OVERLAP = 2 << 10;
    private static final Pattern HUNK = Pattern.compile("@@ -(\\d+)(?:,\\d+)? \\+(\\d+)");

    private final List<DiffListener> listeners;
    private final Map<String, Change> changes = new HashMap<>();
    private final byte[] line = new byte[PIECE];
    private int length;
    private @Nullable Change current;
    private boolean inHunk;
    private int oldLine;
    private int newLine;

    DiffReader(List<DiffListener> listeners) {
        this.listeners = listeners;
    }

    void read(InputStream in) throws IOException {
        byte[] buffer = new byte[PIECE];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                if (buffer[i] == '\n') {
                    take(true);
                    length = 0;
                } else if (buffer[i] != 0) {
                    line[length++] = buffer[i];
                    if (length == PIECE) {
                        take(false);
                        System.arraycopy(line, PIECE - OVERLAP, line, 1, OVERLAP);
                        length = 1 + OVERLAP;
                    }
                }
            }
        }
    }

    private void take(boolean complete) {
        if (length == 0) {
            return;
        }
        Change change = current;
        if (inHunk && change != null && (line[0] == '+' || line[0] == '-')) {
            String text = new String(line, 1, length - (length > 1 && line[length - 1] == '\r' ? 2 : 1), UTF_8);
            if (line[0] == '+') {
                listeners.forEach(listener -> listener.added(change, newLine, text));
                newLine += complete ? 1 : 0;
            } else {
                listeners.forEach(listener -> listener.removed(change, oldLine, text));
                oldLine += complete ? 1 : 0;
            }
        } else if (inHunk && line[0] == ' ') {
            oldLine += complete ? 1 : 0;
            newLine += complete ? 1 : 0;
        } else {
            header(new String(line, 0, length, UTF_8));
        }
    }

    private void header(String text) {
        Matcher hunk = HUNK.matcher(text);
        if (hunk.lookingAt()) {
            inHunk = true;
            oldLine = Integer.parseInt(hunk.group(1));
            newLine = Integer.parseInt(hunk.group(2));
        } else if (text.startsWith("diff ")) {
            inHunk = false;
        } else if (text.startsWith("commit ")) {
            changes.clear();
            listeners.forEach(listener -> listener.commit(text.substring("commit ".length())));
        } else if (text.startsWith(":") && !text.startsWith("::")) {
            Change change = raw(text);
            changes.put(change.path(), change);
            listeners.forEach(listener -> listener.change(change));
        } else if ((text.startsWith("--- ") || text.startsWith("+++ ")) && !text.endsWith(" /dev/null")) {
            String path = unquote(text.substring(4, text.length() - (text.endsWith("\t") ? 1 : 0)))
                    .substring(2);
            current = changes.getOrDefault(path, new Change(Change.Kind.MODIFIED, path, "100644", ""));
        }
    }

    /** Reads {@code :old-mode new-mode old-blob new-blob status<TAB>path}. */
    static Change raw(String text) {
        int tab = text.indexOf('\t');
        String[] fields = text.substring(1, tab).split(" ", -1);
        String path = unquote(text.substring(tab + 1));
        return switch (fields[4].charAt(0)) {
            case 'A' -> new Change(Change.Kind.ADDED, path, fields[1], fields[3]);
            case 'D' -> new Change(Change.Kind.DELETED, path, fields[0], fields[2]);
            default -> new Change(Change.Kind.MODIFIED, path, fields[1], fields[3]);
        };
    }

    private static String unquote(String path) {
        return path.startsWith("\"") ? QuotedString.GIT_PATH.dequote(path) : path;
    }
}
