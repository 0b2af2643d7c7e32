package sheldon.proof.signal;

import java.util.List;
import sheldon.git.Change;

/** An existing test, fixture or snapshot was edited. Added lines count too: one {@code return} can empty a test. */
final class TestChanged implements SignalRule {
    static final String ID = "test-changed";

    private final FirstChangedLines edits;

    TestChanged(FirstChangedLines edits) {
        this.edits = edits;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.of(Change.Kind.MODIFIED)
                .filter(change -> !change.isSubmodule() && TestLayout.isTest(change.path()))
                .map(change -> new Signal(
                        ID,
                        change.path(),
                        edits.firstLine(change),
                        "An existing test or its data was changed (" + edits.size(change) + ")."))
                .toList();
    }
}
