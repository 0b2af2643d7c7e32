package sheldon.forge;

import java.util.List;
import java.util.Optional;
import sheldon.git.Remote;
import sheldon.io.Environment;

/** The host of a repository, as far as pull requests go. */
public sealed interface Forge permits GitHub, GitLab, PushOnly {
    /**
     * Pushes the branch, and opens its pull request or updates the one that it has. After any failure it can be called
     * again, and opens no second pull request.
     */
    Published publish(Proposal proposal);

    /** Whether {@link #review} can tell anything. */
    default boolean showsReviews() {
        return false;
    }

    /** Empty if the branch has no pull request. */
    default Optional<ReviewStatus> review(String branch, String baseBranch) {
        return Optional.empty();
    }

    /** Chooses by the address of the remote that has the base branch. */
    static Forge of(Environment environment, Remote remote, Remote pushRemote) {
        List<RepositoryAddress> heads = addresses(environment, pushRemote);
        for (RepositoryAddress base : addresses(environment, remote)) {
            Optional<RepositoryAddress> head = heads.stream()
                    .filter(other -> other.host().equals(base.host()))
                    .findFirst();
            if (head.isPresent() && base.isGitLab(environment)) {
                return new GitLab(pushRemote, base, head.get());
            }
            if (head.isPresent() && base.isGitHub(environment)) {
                return GitHub.of(environment, pushRemote, base, head.get());
            }
        }
        return new PushOnly(
                pushRemote,
                proposal -> "Open a pull request from " + proposal.branch() + " into " + proposal.baseBranch() + " on "
                        + remote.name() + ".");
    }

    private static List<RepositoryAddress> addresses(Environment environment, Remote remote) {
        return remote.addresses().stream()
                .flatMap(address -> RepositoryAddress.parse(address).stream())
                .map(address -> address.resolved(environment))
                .toList();
    }
}
