package sheldon.mission.store;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.git.Change;
import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.git.Remote;
import sheldon.mission.state.Mission;
import sheldon.proof.ProofFile;

/**
 * What the mission's branch had on the remote when it was last fetched, other people's commits included. It is public
 * already, so it is never rewritten: what must not land is undone by a further commit.
 */
public record PushedWork(Project project, Mission mission) {
    /** The hashes of its commits that the base lacks. */
    public Set<String> commits() {
        return tip().map(tip -> Set.copyOf(project.commits().hashes(base() + ".." + tip)))
                .orElse(Set.of());
    }

    /** The paths that it changes, and the proof file. */
    public Set<String> paths() {
        Stream<String> changed = tip().stream()
                .flatMap(tip -> project.commits().mergeBase(base(), tip).stream()
                        .flatMap(fork -> new Diffs(project.git()).changes(fork, tip).stream()))
                .map(Change::path);
        return mission.isPushed()
                ? Stream.concat(changed, Stream.of(ProofFile.pathOf(mission.id())))
                        .collect(Collectors.toSet())
                : Set.of();
    }

    private Optional<String> tip() {
        return mission.remotes()
                .filter(remotes -> mission.isPushed())
                .flatMap(remotes -> project.commits().resolve(Remote.ref(remotes.push(), mission.branch())));
    }

    private String base() {
        return mission.baseRef().orElseThrow();
    }
}
