package sheldon.gc;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import sheldon.git.Branches;
import sheldon.git.Git;
import sheldon.git.Refs;

/** The branches and saved tips that are named for missions. */
final class MissionRefs {
    static final String MISSION_BRANCHES = "mission/";
    private static final String BRANCHES = Branches.ref(MISSION_BRANCHES);

    private final Git git;

    /** A ref, with the time of its commit. */
    record Ref(String name, String commit, Instant committedAt) {
        Leftover.Kind kind() {
            return name.startsWith(BRANCHES) ? Leftover.Kind.BRANCH : Leftover.Kind.SAVED_TIP;
        }

        String missionId() {
            return name.startsWith(BRANCHES)
                    ? name.substring(BRANCHES.length())
                    : name.substring(Branches.SAVED.length()).split("/", 2)[0];
        }
    }

    MissionRefs(Git git) {
        this.git = git;
    }

    /** Sheldon makes no symbolic ref and none to a tag, so those are left out. */
    List<Ref> all() {
        return new Refs(git)
                .under(BRANCHES, Branches.SAVED).stream()
                        .map(ref -> new Ref(ref.name(), ref.commit(), ref.committedAt()))
                        .toList();
    }

    /** Deletes all, provided that each is still where it was listed; or else none, and says why. */
    Optional<String> delete(List<Leftover> refs) {
        return new Refs(git).delete(refs.stream().collect(Collectors.toMap(Leftover::name, Leftover::commit)));
    }
}
