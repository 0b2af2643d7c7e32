package sheldon.gc;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheldon.contract.Config;
import sheldon.git.Branches;
import sheldon.git.Git;
import sheldon.git.Refs;
import sheldon.mission.state.MissionSummary;

/** The branches and saved tips that are named for missions. */
final class MissionRefs {
    private static final String USUAL = Branches.ref(Config.USUAL_PREFIX);
    private final Git git;

    /** A ref, with the time of its commit. */
    record Ref(String name, String missionId, String commit, Instant committedAt) {
        Leftover.Kind kind() {
            return name.startsWith(Branches.SAVED) ? Leftover.Kind.SAVED_TIP : Leftover.Kind.BRANCH;
        }
    }

    MissionRefs(Git git) {
        this.git = git;
    }

    /** Sheldon makes no symbolic ref and none to a tag, so those are left out. */
    List<Ref> all(Collection<MissionSummary> known) {
        Map<String, String> idByBranch =
                known.stream().collect(Collectors.toMap(mission -> Branches.ref(mission.branch()), MissionSummary::id));
        var knownIds = Set.copyOf(idByBranch.values());
        return new Refs(git)
                .under(Branches.ref(""), Branches.SAVED).stream()
                        .flatMap(ref -> Optional.ofNullable(idByBranch.get(ref.name()))
                                .or(() -> namedIn(ref.name())
                                        .filter(id -> ref.name().startsWith(Branches.SAVED) || !knownIds.contains(id)))
                                .map(id -> new Ref(ref.name(), id, ref.commit(), ref.committedAt()))
                                .stream())
                        .toList();
    }

    private static Optional<String> namedIn(String ref) {
        return ref.startsWith(Branches.SAVED)
                ? Optional.of(ref.substring(Branches.SAVED.length()).split("/", 2)[0])
                : Optional.of(ref).filter(name -> name.startsWith(USUAL)).map(name -> name.substring(USUAL.length()));
    }

    /** Deletes all, provided that each is still where it was listed; or else none, and says why. */
    Optional<String> delete(List<Leftover> refs) {
        return new Refs(git).delete(refs.stream().collect(Collectors.toMap(Leftover::name, Leftover::commit)));
    }
}
