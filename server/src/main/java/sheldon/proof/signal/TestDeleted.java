package sheldon.proof.signal;

import java.util.List;
import sheldon.git.Change;

/** A test was deleted, or renamed: under another name a runner may no longer find it. */
final class TestDeleted implements SignalRule {
    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.of(Change.Kind.DELETED)
                .map(Change::path)
                .filter(TestLayout::isTest)
                .map(path -> new Signal(
                        "test-deleted",
                        path,
                        0,
                        changes.otherEnd(path)
                                .map(moved -> "An existing test was moved to " + moved + ", where it may not be run.")
                                .orElse("An existing test or its data was deleted.")))
                .toList();
    }
}
