package sheldon.proof.signal;

import java.util.List;

/** The commit holds only a hash for a submodule or an embedded repository, so the diff shows none of its content. */
final class SubmoduleChanged implements SignalRule {
    @Override
    public List<Signal> signals(ChangedPaths changes) {
        return changes.all()
                .filter(change -> change.isSubmodule() || change.path().equals(".gitmodules"))
                .map(change -> new Signal(
                        "submodule-changed",
                        change.path(),
                        0,
                        change.isSubmodule()
                                ? "A submodule or an embedded repository was " + ChangedPaths.verb(change)
                                        + ". Its files are not in the commit, so a clone may not get what the checks saw."
                                : "The list of where submodules come from was " + ChangedPaths.verb(change) + "."))
                .toList();
    }
}
