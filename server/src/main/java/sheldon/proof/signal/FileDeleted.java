package sheldon.proof.signal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sheldon.git.Change;

/** A file is gone. A document is no signal, nor is a file that moved. Tests have a rule of their own. */
final class FileDeleted implements SignalRule {
    @Override
    public List<Signal> signals(ChangedPaths changes) {
        Map<String, Long> arrived = changes.of(Change.Kind.ADDED)
                .filter(change -> changes.otherEnd(change.path()).isEmpty())
                .collect(Collectors.groupingBy(change -> movable(change.path()), HashMap::new, Collectors.counting()));
        return changes.of(Change.Kind.DELETED)
                .filter(change -> !change.isSubmodule())
                .map(Change::path)
                .filter(path ->
                        changes.otherEnd(path).isEmpty() && !FileKinds.isDocument(path) && !CiWeakened.isCi(path))
                .filter(path -> !TestLayout.isTest(path) || FileKinds.isPackaging(path))
                .filter(path -> arrived.merge(movable(path), -1L, Long::sum) < 0)
                .map(path -> new Signal("file-deleted", path, 0, "The file was deleted."))
                .toList();
    }

    /** A file that was moved and edited keeps its name. Rust and Python can also turn it into a folder. */
    private static String movable(String path) {
        return ChangedPaths.name(path.replaceFirst("/(?:mod|__init__|index)(\\.\\w+)$", "$1"));
    }
}
