package sheldon.proof.signal;

import java.util.List;
import sheldon.git.Globs;

/** A file outside the contract's {@code scope} was touched. */
final class OutOfScope implements Rule {
    private final Globs scope;
    private final Edits edits;

    OutOfScope(Globs scope, Edits edits) {
        this.scope = scope;
        this.edits = edits;
    }

    @Override
    public List<Signal> signals(Changes changes) {
        return changes.all()
                .filter(change -> !scope.isEmpty() && !scope.covers(change.path()))
                .map(change -> new Signal(
                        "out-of-scope",
                        change.path(),
                        edits.firstLine(change),
                        "The file was " + Changes.verb(change) + " outside the contract's scope."))
                .toList();
    }
}
