package sheldon.git;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the commits on a branch that came from its base, and that the base has since dropped. They must not land. */
public final class DroppedCommits {
    private final Git git;
    private final String baseBranch;
    private final List<String> ownBranches;
    private final Instant since;

    /** What a rebase keeps of a commit, so that its copies can be told. */
    private record Authorship(String author, String email, String date, String message) {
        static Authorship of(Commit commit) {
            return new Authorship(
                    commit.author(),
                    commit.email(),
                    commit.date(),
                    commit.message().strip());
        }
    }

    /** The own branches are the mission's, and that of the mission that it carries on from. */
    public DroppedCommits(Git git, String baseBranch, List<String> ownBranches, Instant since) {
        this.git = git;
        this.baseBranch = baseBranch;
        this.ownBranches = ownBranches;
        this.since = since;
    }

    /**
     * Those of the commits that the base once had, or that a rebase copied from such commits. One that was made or
     * cherry-picked on the branch itself is wanted there.
     *
     * @param taken commits that the branch is known to have taken from the base; the base's reflog gives others
     */
    public List<Commit> among(List<Commit> commits, String base, List<String> taken) {
        List<String> formerTips = Stream.concat(
                        taken.stream(),
                        Reflog.since(git, Branches.ref(baseBranch), since).stream()
                                .map(Reflog.Move::commit))
                .filter(commit -> !commit.equals(base))
                .distinct()
                .toList();
        if (commits.isEmpty() || formerTips.isEmpty()) {
            return List.of();
        }
        Set<Authorship> dropped = authorships(formerTips, base);
        if (!dropped.isEmpty()) {
            List<String> wanted = ownBranches.stream()
                    .flatMap(branch -> Reflog.since(git, Branches.ref(branch), Instant.EPOCH).stream())
                    .filter(move -> move.cause().matches("(commit(:| \\(cherry-pick)|cherry-pick).*"))
                    .map(Reflog.Move::commit)
                    .toList();
            new Commits(git).each(wanted).stream().map(Authorship::of).forEach(dropped::remove);
        }
        return commits.stream()
                .filter(commit -> dropped.contains(Authorship.of(commit)))
                .toList();
    }

    private Set<Authorship> authorships(List<String> tips, String base) {
        return new Commits(git)
                .behind(tips, base).stream().map(Authorship::of).collect(Collectors.toCollection(HashSet::new));
    }
}
