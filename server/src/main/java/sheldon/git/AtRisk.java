package sheldon.git;

import java.util.Collection;
import java.util.List;

/** What a change would overwrite. Every change states it, and the {@link Guard} saves it first. */
sealed interface AtRisk {
    /** For a change that only adds. */
    AtRisk NOTHING = new Unheld(List.of());

    /** For a branch that goes from one commit to another. */
    static AtRisk ofMove(Git git, String from, String to) {
        return new Commits(git).contains(to, from) ? NOTHING : new OldTip(from);
    }

    /** Files and whole folders on the disk, ignored ones too, and the staged versions of the same paths. */
    record Contents(Status status, Collection<String> paths) implements AtRisk {}

    /** Staged versions, while the files stay. */
    record Staged(Status status, Collection<String> paths) implements AtRisk {}

    /** The commit that a branch leaves. */
    record OldTip(String commit) implements AtRisk {}

    /** Commits that only a HEAD or a reflog may lead to. */
    record Unheld(Collection<String> commits) implements AtRisk {}
}
