package sheldon.brain;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.EnvironmentException;
import sheldon.io.Lock;
import sheldon.io.SheldonException;
import sheldon.io.UsageException;

/** What the project has learned. Every answer reflects the files as they now stand, and reading writes nothing. */
public final class Brain {
    public static final int DEFAULT_LIMIT = 20;

    private static final int BRIEFED = 5;
    private static final int BRIEFED_CHARACTERS = 1_000;
    /** An entry that scores far under the best one shares a stray word with the goal, and no subject. */
    private static final double BRIEFED_SHARE = 0.4;

    private final Project project;
    private final ActiveEntries store;
    private @Nullable SearchIndex index;

    /** The best matches, and how many more there are. */
    public record Recalled(List<Entry> entries, int more, List<String> problems) {}

    /** The active set in the order of its files. */
    public record Listing(Summary summary, List<Entry> entries, List<String> problems) {}

    /** {@code total} counts superseded entries too. */
    public record Summary(int total, int active, Map<Entry.Type, Integer> byType) {}

    /** A stored entry, with an older one that says nearly the same. */
    public record Observed(
            Entry entry, List<String> superseded, @Nullable Entry nearDuplicate, List<String> problems) {}

    /** An entry in the seed, with the team's entries that it replaced there. */
    public record Shared(
            Entry entry, String path, boolean alreadyShared, List<String> superseded, List<String> problems) {}

    public Brain(Project project) {
        this.project = project;
        this.store = new ActiveEntries(project);
    }

    /** Never throws: a damaged brain must not stop a mission. */
    public synchronized Briefing briefing(String goal) {
        try {
            List<Entry> active = store.active();
            if (active.isEmpty()) {
                return new Briefing(
                        List.of(), ProjectStack.detect(project.root()).orElse(null), store.problems());
            }
            BestMatches ranking = rank(active, goal, BestMatches.forMission(BRIEFED));
            List<Entry> lessons = ranking.best(BRIEFED_SHARE).stream()
                    .map(entry -> entry.shortened(BRIEFED_CHARACTERS))
                    .toList();
            return new Briefing(lessons, null, store.problems());
        } catch (RuntimeException e) {
            return new Briefing(List.of(), null, List.of(SheldonException.describe(e)));
        }
    }

    /** With a blank topic, every entry matches. */
    public synchronized Recalled recall(String topic, Entry.@Nullable Type type, int limit) {
        if (limit < 1) {
            throw new UsageException("The limit must be 1 or more.");
        }
        BestMatches ranking = rank(store.active(), topic, BestMatches.of(type, limit));
        List<Entry> best = ranking.best(0);
        return new Recalled(best, ranking.matches() - best.size(), store.problems());
    }

    public synchronized Listing list() {
        List<Entry> active = store.active();
        var byType = new EnumMap<Entry.Type, Integer>(Entry.Type.class);
        Arrays.stream(Entry.Type.values()).forEach(type -> byType.put(type, 0));
        active.forEach(entry -> byType.merge(entry.type(), 1, Integer::sum));
        return new Listing(new Summary(store.total(), active.size(), byType), active, store.problems());
    }

    public DuplicateFinder duplicates(Entry.@Nullable Type type, double threshold) {
        Listing all = list();
        return DuplicateFinder.among(all.entries(), type, threshold, all.problems());
    }

    /** The unreadable lines and files, each with its remedy. */
    public List<String> problems() {
        try {
            return list().problems();
        } catch (SheldonException e) {
            return List.of(SheldonException.describe(e));
        }
    }

    public synchronized Observed observe(Observation observation) {
        // Before the lock, so that a refusal leaves no file behind and other writers do not wait for a first read.
        store.active();
        observation.supersedes().forEach(store::find);
        return writing(() -> {
            List<Entry> replaced = observation.supersedes().stream()
                    .map(store::find)
                    .distinct()
                    .toList();
            Entry entry = observation.toEntry();
            store.active();
            store.local().append(lines(Stream.of(entry), replaced, entry));
            List<String> problems = updateDigest();
            Entry near = DuplicateFinder.nearest(entry, store.active()).orElse(null);
            return new Observed(entry, replaced.stream().map(Entry::id).toList(), near, problems);
        });
    }

    /** Copies an entry to the team's seed, and retires there what it replaced here. */
    public synchronized Shared share(String id) {
        store.find(id);
        return writing(() -> {
            Entry entry = store.find(id);
            boolean present = entry.equals(store.seed().lines().get(entry.id()));
            List<Entry> replaced = store.seedEntriesReplacedBy(entry);
            List<String> lines = lines(present ? Stream.empty() : Stream.of(entry), replaced, entry);
            if (!lines.isEmpty()) {
                store.seed().append(lines);
            }
            return new Shared(
                    entry,
                    store.seed().name(),
                    lines.isEmpty(),
                    replaced.stream().map(Entry::id).toList(),
                    updateDigest());
        });
    }

    /** The entry comes before its tombstones: a write that is cut short then hides nothing. */
    private static List<String> lines(Stream<Entry> added, List<Entry> replaced, Entry successor) {
        return Stream.concat(
                        added.map(LineFormat::write),
                        replaced.stream().map(old -> LineFormat.tombstone(old, successor.id())))
                .toList();
    }

    private <T> T writing(Supplier<T> change) {
        return Lock.holding(project.brain().resolve(".lock"), () -> {
            project.hideBrain();
            return change.get();
        });
    }

    /** The entry is stored by now, so a digest that cannot be written is a problem to report and no failure. */
    private List<String> updateDigest() {
        try {
            BrainSummaryFiles.write(project.brain(), store.active());
            return store.problems();
        } catch (EnvironmentException e) {
            return Stream.concat(store.problems().stream(), Stream.of(SheldonException.describe(e)))
                    .toList();
        }
    }

    private BestMatches rank(List<Entry> active, String query, BestMatches ranking) {
        if (query.isBlank() || active.isEmpty()) {
            for (int i = active.size() - 1; i >= 0; i--) {
                ranking.offer(active.get(i), 0);
            }
        } else {
            if (index == null || index.isWorn()) {
                index = new SearchIndex();
            }
            index.search(active, Entry.composed(query), ranking);
        }
        return ranking;
    }
}
