package sheldon.gc;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import sheldon.git.Branches;
import sheldon.git.Git;
import sheldon.io.Exec;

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
        String format = "--format=%(refname) %(objectname) %(committerdate:unix) %(symref)";
        return git.run("for-each-ref", format, BRANCHES, Branches.SAVED)
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(fields -> fields[2].matches("\\d{1,12}") && fields[3].isEmpty())
                .map(fields -> new Ref(fields[0], fields[1], Instant.ofEpochSecond(Long.parseLong(fields[2]))))
                .toList();
    }

    /** Deletes all, provided that each is still where it was listed; or else none, and says why. */
    Optional<String> delete(List<Leftover> refs) {
        String commands = refs.stream()
                .map(ref -> "delete " + ref.name() + " " + ref.commit() + "\n")
                .collect(Collectors.joining());
        Exec.Result result = git.attemptWith(commands, "update-ref", "--no-deref", "--stdin");
        return result.ok() ? Optional.empty() : Optional.of(git.why(result));
    }
}
