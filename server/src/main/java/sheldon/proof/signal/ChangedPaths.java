package sheldon.proof.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Change;
import sheldon.git.DiffListener;
import sheldon.io.EnumNames;

/** The paths of a diff, and which of them only moved. */
final class ChangedPaths implements DiffListener {
    private final List<Change> all = new ArrayList<>();
    private @Nullable Map<String, String> moves;

    @Override
    public void change(Change change) {
        all.add(change);
    }

    Stream<Change> all() {
        return all.stream();
    }

    /** Those that were there before the work: changed or deleted. */
    Stream<Change> existing() {
        return all().filter(change -> change.kind() != Change.Kind.ADDED);
    }

    Stream<Change> of(Change.Kind kind) {
        return all().filter(change -> change.kind() == kind);
    }

    /** The other end of a pure rename, from either end. One added file excuses one deleted file. */
    Optional<String> otherEnd(String path) {
        if (moves == null) {
            var pairs = new HashMap<String, String>();
            var added = of(Change.Kind.ADDED)
                    .collect(Collectors.groupingBy(Change::blob, Collectors.toCollection(ArrayDeque::new)));
            of(Change.Kind.DELETED).forEach(gone -> {
                Change arrived =
                        added.getOrDefault(gone.blob(), new ArrayDeque<>()).poll();
                if (arrived != null) {
                    pairs.put(gone.path(), arrived.path());
                    pairs.put(arrived.path(), gone.path());
                }
            });
            moves = pairs;
        }
        return Optional.ofNullable(moves.get(path));
    }

    static String verb(Change change) {
        return change.kind() == Change.Kind.MODIFIED ? "changed" : EnumNames.of(change.kind());
    }

    static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** With its closing slash; empty at the root. */
    static String folder(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
