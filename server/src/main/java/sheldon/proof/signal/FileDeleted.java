package sheldon.proof.signal;

import java.util.List;
import sheldon.git.Change;

/** A file is gone. One that only moved is not. */
final class FileDeleted implements SignalRule {
    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.of(Change.Kind.DELETED)
                .filter(change ->
                        !change.isSubmodule() && changes.otherEnd(change.path()).isEmpty())
                .map(change -> new Signal("file-deleted", change.path(), 0, "The file was deleted."))
                .toList();
    }
}
