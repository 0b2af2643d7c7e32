package sheldon.git;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheldon.io.Exec;

/** Lists and deletes many refs at once. */
public final class Refs {
    private final Git git;

    /** A ref, with the time of its commit. */
    public record Ref(String name, String commit, Instant committedAt) {}

    public Refs(Git git) {
        this.git = git;
    }

    /** The refs with these prefixes that point straight at a commit. */
    public List<Ref> under(String... prefixes) {
        var command = new ArrayList<>(
                List.of("for-each-ref", "--format=%(refname) %(objectname) %(committerdate:unix) %(symref)"));
        command.addAll(List.of(prefixes));
        return git.run(command.toArray(String[]::new))
                .lines()
                .map(line -> line.split(" ", -1))
                .filter(fields -> fields[2].matches("\\d{1,12}") && fields[3].isEmpty())
                .map(fields -> new Ref(fields[0], fields[1], Instant.ofEpochSecond(Long.parseLong(fields[2]))))
                .toList();
    }

    /** Deletes all, provided that each is still at its commit; or else none, and says why. */
    public Optional<String> delete(Map<String, String> commitByRef) {
        String commands = commitByRef.entrySet().stream()
                .map(ref -> "delete " + ref.getKey() + " " + ref.getValue() + "\n")
                .collect(Collectors.joining());
        // The person has asked gc to let these go.
        Exec.Result result = new Guard(git).attempt(AtRisk.NOTHING, commands, "update-ref", "--no-deref", "--stdin");
        return result.ok() ? Optional.empty() : Optional.of(git.why(result));
    }
}
