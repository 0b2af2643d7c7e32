package sheldon.brain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.UsageException;

/**
 * Entries of one type that say nearly the same.
 *
 * @param pairs the closest first
 * @param stoppedEarly whether there are more than {@link #MAX_PAIRS}
 */
public record DuplicateFinder(double threshold, List<Pair> pairs, boolean stoppedEarly, List<String> problems) {
    public static final double DEFAULT_THRESHOLD = 0.6;
    public static final int MAX_PAIRS = 1_000;

    /** Two entries, and the share of their words that they have in common. */
    public record Pair(double overlap, Entry first, Entry second) {}

    static DuplicateFinder among(
            List<Entry> active, Entry.@Nullable Type only, double threshold, List<String> problems) {
        if (!(threshold > 0 && threshold <= 1)) {
            throw new UsageException("The threshold must be above 0 and at most 1, such as " + DEFAULT_THRESHOLD + ".");
        }
        var pairs = new ArrayList<Pair>();
        for (Entry.Type type : only == null ? List.of(Entry.Type.values()) : List.of(only)) {
            new SimilarPairs(
                            active.stream()
                                    .filter(entry -> entry.type() == type)
                                    .toList(),
                            threshold)
                    .addPairs(pairs, MAX_PAIRS + 1);
        }
        pairs.sort(Comparator.comparingDouble(Pair::overlap).reversed());
        return new DuplicateFinder(
                threshold, pairs.stream().limit(MAX_PAIRS).toList(), pairs.size() > MAX_PAIRS, problems);
    }

    /** The entry that comes closest to a new one, if any is close. */
    static Optional<Entry> nearest(Entry entry, List<Entry> active) {
        long[] words = WordSet.of(entry);
        return active.stream()
                .filter(other -> other.type() == entry.type() && !other.id().equals(entry.id()))
                .map(other -> new Pair(WordSet.overlap(words, WordSet.of(other)), other, entry))
                .filter(pair -> pair.overlap >= DEFAULT_THRESHOLD)
                .max(Comparator.comparingDouble(Pair::overlap))
                .map(Pair::first);
    }
}
