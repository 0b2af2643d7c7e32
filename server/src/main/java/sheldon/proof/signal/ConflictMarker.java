package sheldon.proof.signal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import sheldon.git.Change;

/** One of git's conflict markers was added. It is no refusal, since a manual or a fixture may quote one. */
public final class ConflictMarker implements SignalRule {
    private static final Pattern MARKER = Pattern.compile("(<{7}|>{7})( |$)");

    private final Map<String, Integer> firstLines = new LinkedHashMap<>();

    ConflictMarker() {}

    public static boolean isOne(String line) {
        return (line.startsWith("<") || line.startsWith(">"))
                && MARKER.matcher(line).lookingAt();
    }

    @Override
    public void added(Change change, int line, String text) {
        if (isOne(text)) {
            firstLines.putIfAbsent(change.path(), line);
        }
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return firstLines.entrySet().stream()
                .filter(file -> changes.otherEnd(file.getKey()).isEmpty())
                .map(file -> new Signal(
                        "conflict-marker",
                        file.getKey(),
                        file.getValue(),
                        "A conflict marker was added, so a conflict may have been committed unresolved."))
                .toList();
    }
}
