package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.git.Change;
import sheldon.io.TextFiles;

/** Lines with a {@link Marker} were added. A line that only moved or was reworded does not count. */
final class MarkerAdded implements SignalRule {
    private static final int MOST_LINES = 20_000;
    private static final Pattern ABSTRACT =
            Pattern.compile("abstractmethod|\\bABC\\b|Protocol|(?i:subclass|overrid|abstract)");
    private static final int ABSTRACT_WITHIN = 12;

    private record Line(String path, int number, String text) {}

    private final Marker marker;
    private final List<Line> added = new ArrayList<>();
    private final List<Line> removed = new ArrayList<>();
    private String path = "";
    private Predicate<String> marks = line -> false;
    private int abstractUntil;
    private final NewFunctions functions = new NewFunctions();

    MarkerAdded(Marker marker) {
        this.marker = marker;
    }

    @Override
    public void added(Change change, int line, String gained) {
        String text = marker == Marker.STUB ? functions.withHead(change.path(), line, gained) : gained;
        boolean marked = isMarked(change, text);
        if (marked && line > abstractUntil && added.size() < MOST_LINES) {
            added.add(new Line(path, line, TextFiles.normalize(text).strip()));
        }
        // Python and Ruby write an abstract method as they write a stub.
        if (marker == Marker.STUB
                && (path.endsWith(".py") || path.endsWith(".rb"))
                && ABSTRACT.matcher(text).find()) {
            abstractUntil = line + ABSTRACT_WITHIN;
        }
    }

    @Override
    public void removed(Change change, int line, String text) {
        if (isMarked(change, text) && removed.size() < MOST_LINES) {
            removed.add(new Line(path, line, TextFiles.normalize(text).strip()));
        }
    }

    private boolean isMarked(Change change, String text) {
        if (!change.path().equals(path)) {
            path = change.path();
            marks = marker.in(path);
            abstractUntil = 0;
        }
        return marks.test(TextFiles.normalize(text).strip());
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        Map<String, Long> goneByText = count(removed, Line::text);
        Map<String, Long> goneByFile = count(removed, Line::path);
        Map<String, Long> addedByFile = count(added, Line::path);
        return added.stream()
                .filter(line -> goneByText.merge(line.text(), -1L, Long::sum) < 0)
                .filter(line -> marker.widens(line.text())
                        || addedByFile.getOrDefault(line.path(), 0L) > goneByFile.getOrDefault(line.path(), 0L))
                .collect(Collectors.groupingBy(Line::path, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(lines -> marker.signal(
                        lines.get(0).path(), lines.get(0).number(), lines.get(0).text(), lines.size() - 1))
                .toList();
    }

    private static Map<String, Long> count(List<Line> lines, Function<Line, String> key) {
        return lines.stream().collect(Collectors.groupingBy(key, HashMap::new, Collectors.counting()));
    }
}
