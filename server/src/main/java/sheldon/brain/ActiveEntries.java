package sheldon.brain;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;

/** The seed and the local file, folded into the active set. Not thread-safe: {@link Brain} guards it. */
final class ActiveEntries {
    private final BrainFile seed;
    private final BrainFile local;
    private @Nullable List<Entry> active;
    private int total;

    ActiveEntries(Project project) {
        seed = file(project, "seed.jsonl");
        local = file(project, "entries.jsonl");
    }

    private static BrainFile file(Project project, String name) {
        Path path = project.brain().resolve(name);
        return new BrainFile(path, project.relative(path));
    }

    /** The active set as the files now stand. It is the same list for as long as they do not change. */
    List<Entry> active() {
        if (active == null || seed.isStale() || local.isStale()) {
            active = null;
            seed.refresh();
            local.refresh();
            List<BrainLine> last = last().toList();
            total = last.size();
            active = last.stream()
                    .filter(Entry.class::isInstance)
                    .map(Entry.class::cast)
                    .toList();
        }
        return active;
    }

    /** How many ids there are, with the hidden ones. */
    int total() {
        return total;
    }

    List<String> problems() {
        return Stream.concat(seed.problems().stream(), local.problems().stream())
                .toList();
    }

    BrainFile seed() {
        return seed;
    }

    BrainFile local() {
        return local;
    }

    /** The active entry with this id, or with the only id that starts so, in any letter case. */
    Entry find(String id) {
        active();
        BrainLine exact = last(id);
        List<BrainLine> found = exact != null
                ? List.of(exact)
                : last().filter(line -> line.id().regionMatches(true, 0, id, 0, id.length()))
                        .toList();
        if (found.isEmpty() || id.isBlank()) {
            throw new RefusalException("The brain has no entry " + DisplayText.line(id, 60)
                    + ". Take the id from brain_recall or `sheldon brain list`.");
        }
        if (found.size() > 1) {
            throw new RefusalException("Several entries start with " + id + ": "
                    + DisplayText.list(found.stream().map(BrainLine::id).toList()) + ". Give more of the id.");
        }
        if (found.get(0) instanceof BrainLine.Tombstone gone) {
            throw new RefusalException("The entry " + gone.id() + " is no longer active. "
                    + (gone.supersededBy() == null
                            ? "Choose an active one."
                            : "Use " + gone.supersededBy() + ", which superseded it."));
        }
        return (Entry) found.get(0);
    }

    /** The entries that the team still has, and that this one replaced here, directly or through others. */
    List<Entry> seedEntriesReplacedBy(Entry entry) {
        return seed.lines().values().stream()
                .filter(line -> line instanceof Entry && leadsTo(line.id(), entry.id()))
                .map(Entry.class::cast)
                .toList();
    }

    private boolean leadsTo(String from, String to) {
        var seen = new HashSet<String>();
        String id = from;
        while (id != null && seen.add(id) && last(id) instanceof BrainLine.Tombstone gone) {
            id = gone.supersededBy();
        }
        return to.equals(id) && !to.equals(from);
    }

    private @Nullable BrainLine last(String id) {
        BrainLine line = local.lines().get(id);
        return line != null ? line : seed.lines().get(id);
    }

    private Stream<BrainLine> last() {
        return Stream.concat(
                seed.lines().values().stream().map(line -> local.lines().getOrDefault(line.id(), line)),
                local.lines().values().stream().filter(line -> !seed.lines().containsKey(line.id())));
    }
}
