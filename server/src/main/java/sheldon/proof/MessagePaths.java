package sheldon.proof;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jgit.revwalk.FooterLine;
import sheldon.git.Change;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.io.Hashes;

/**
 * The paths that a proof in a commit's message covers. A rebase gives the commit another tree, and so does an amend that
 * slips in a file. A squash's message has a hash of its paths, which tells the two apart.
 */
public final class MessagePaths {
    private static final String KEY = "Sheldon-Paths";

    private MessagePaths() {}

    /** The last line for the message of a commit that makes these changes. */
    public static String trailer(List<Change> changes) {
        return KEY + ": " + hash(changes) + "\n";
    }

    /** What the commit changes, apart from what no mission may change. Nothing, if the mission changed other paths. */
    static List<String> covered(Git git, Commit commit, Proof proof) {
        List<Change> changes = commit.parents().stream()
                .limit(1)
                .flatMap(parent -> new Diffs(git).changes(parent, commit.hash()).stream())
                .toList();
        List<String> stated = FooterLine.getValues(FooterLine.fromMessage(commit.message()), KEY);
        boolean same = stated.isEmpty() ? proof.tree().equals(commit.tree()) : stated.equals(List.of(hash(changes)));
        return changes.stream()
                .map(Change::path)
                .filter(path -> same && !Project.isOwn(path))
                .toList();
    }

    private static String hash(List<Change> changes) {
        return "sha256:"
                + Hashes.sha256(changes.stream().map(Change::path).sorted().collect(Collectors.joining("\0")));
    }
}
