package sheldon.proof;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;

/** A commit, and a proof that is about that commit's very tree. */
public record ProvenCommit(String commit, Proof proof) {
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
        return history.resolve(revision).map(hash -> of(history.read(hash)));
    }

    /** The merge in HEAD's history of the mission whose id starts so. It needs no {@code .missions/}. */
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
        return merges.stream().findFirst().map(ProvenCommit::of);
    }
}
