package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;

/**
 * A commit and its proof. A proof in the message is about the commit's very tree.
 *
 * @param file the proof file that the commit brought, whose tree a forge may have changed; null for a proof in the message
 */
public record ProvenCommit(
        String commit,
        Proof proof,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String file) {
    public ProvenCommit(String commit, Proof proof) {
        this(commit, proof, null);
    }

    /** The proof file that a commit has for a mission, if it has one. */
    public static Optional<ProvenCommit> inFile(Git git, String commit, String missionId) {
        return fromFiles(git, commit, ProofFile.pathOf(missionId)::equals);
    }

    /** Refuses a commit that has no proof, a damaged one, or one for another tree. */
    public static ProvenCommit of(Commit commit) {
        String name = Commit.brief(commit.hash());
        Proof proof = Proof.in(commit)
                .orElseThrow(
                        () -> new RefusalException("Commit " + name + " holds no proof. Give a merge that Sheldon made;"
                                + " `git log --grep=" + ProofMessage.MISSION + "` lists them."));
        if (!proof.tree().equals(commit.tree())) {
            throw new RefusalException(
                    "The proof in commit " + name + " is for tree " + Commit.brief(proof.tree())
                            + ", which does not match the commit's tree " + Commit.brief(commit.tree())
                            + ": it was amended, rebased or squashed after the merge. Go back to the merge as Sheldon made it.");
        }
        return new ProvenCommit(commit.hash(), proof);
    }

    /** Empty where the revision is no commit. */
    public static Optional<ProvenCommit> at(Git git, String revision) {
        var history = new Commits(git);
        return history.resolve(revision)
                .map(history::read)
                .map(commit -> broughtBy(git, commit).orElseGet(() -> of(commit)));
    }

    private static Optional<ProvenCommit> broughtBy(Git git, Commit commit) {
        if (Proof.isClaimedBy(commit) || commit.parents().isEmpty()) {
            return Optional.empty();
        }
        return fromFiles(
                git,
                commit.hash(),
                ProofFiles.written(new Diffs(git).changes(commit.parents().get(0), commit.hash()))::contains);
    }

    private static Optional<ProvenCommit> fromFiles(Git git, String commit, Predicate<String> wanted) {
        var files = new ProofFiles(git, commit);
        List<String> paths = files.paths().stream().filter(wanted).toList();
        if (paths.size() > 1) {
            throw new RefusalException("That fits " + paths.size() + " proof files: " + DisplayText.list(paths)
                    + ". Give one mission's whole id.");
        }
        return paths.stream()
                .findFirst()
                .map(path ->
                        new ProvenCommit(files.arrival(path), files.read(path).proof(), path));
    }

    /** The merge in HEAD's history, or else the proof file in HEAD, of the mission whose id starts so. It needs no {@code .missions/}. */
    public static Optional<ProvenCommit> ofMission(Git git, String prefix) {
        String trailer = "\n" + ProofMessage.MISSION + ": " + prefix.toUpperCase(Locale.ROOT);
        List<Commit> merges = new Commits(git)
                .resolve("HEAD").stream()
                        .flatMap(head -> Proof.commits(git, head).stream())
                        .filter(commit -> commit.message().contains(trailer))
                        .toList();
        if (merges.size() > 1) {
            throw new RefusalException(prefix + " fits " + merges.size() + " merges: "
                    + DisplayText.list(merges.stream()
                            .map(merge -> Commit.brief(merge.hash()))
                            .toList())
                    + ". Give more of the id, or one of these commits.");
        }
        return merges.stream()
                .findFirst()
                .map(ProvenCommit::of)
                .or(() -> new Commits(git)
                        .resolve("HEAD")
                        .flatMap(head -> fromFiles(
                                git,
                                head,
                                path -> path.startsWith(ProofFile.FOLDER + prefix.toUpperCase(Locale.ROOT)))));
    }
}
