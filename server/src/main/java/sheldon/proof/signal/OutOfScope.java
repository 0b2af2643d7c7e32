package sheldon.proof.signal;

import java.util.List;
import sheldon.git.Globs;
import sheldon.git.Project;

/** A file outside the contract's {@code scope} was touched. */
final class OutOfScope implements SignalRule {
    private final Globs scope;
    private final FirstChangedLines edits;

    OutOfScope(Globs scope, FirstChangedLines edits) {
        this.scope = scope;
        this.edits = edits;
    }

    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.all()
                .filter(change -> !scope.isEmpty() && !scope.covers(change.path()) && !Project.isOwn(change.path()))
                .map(change -> new Signal(
                        "out-of-scope",
                        change.path(),
                        edits.firstLine(change),
                        "The file was " + ChangedPaths.verb(change) + " outside the contract's scope."))
                .toList();
    }
}
