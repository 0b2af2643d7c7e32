package sheldon.brain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds every pair at or over a Jaccard threshold without comparing every pair. With each entry's words ordered rarest
 * first, two entries that overlap enough must share one of their first few words, so only those are looked up.
 */
final class SimilarPairs {
    /** Keeps a product such as 0.6 * 5 from rounding up past a whole number. */
    private static final double SLACK = 1e-9;

    private final List<Entry> entries;
    private final double threshold;
    private final long[][] words;
    /** One bit a word, modulo 64: each bit in which two entries differ is a word that they do not share. */
    private final long[] sketches;

    SimilarPairs(List<Entry> entries, double threshold) {
        this.entries = entries;
        this.threshold = threshold;
        words = entries.stream().map(WordSet::of).toArray(long[][]::new);
        sketches = new long[words.length];
        renumberRarestFirst();
    }

    /** Adds pairs until there are no more, or the list is this long. */
    void addPairs(List<DuplicateFinder.Pair> pairs, int most) {
        var holders = new HashMap<Long, Holders>();
        var lastComparedWith = new int[words.length];
        Arrays.fill(lastComparedWith, -1);
        int[] shortestFirst = IntStream.range(0, words.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> words[i].length))
                .mapToInt(i -> i)
                .toArray();
        for (int one : shortestFirst) {
            int size = words[one].length;
            int mostUnshared = (int) (2 * size * (1 - threshold) / (1 + threshold) + SLACK);
            for (int position = 0; position < prefix(size, threshold); position++) {
                Holders earlier = holders.getOrDefault(words[one][position], Holders.NONE);
                for (int i = 0; i < earlier.count && pairs.size() < most; i++) {
                    int other = earlier.entries[i];
                    if (Long.bitCount(sketches[one] ^ sketches[other]) <= mostUnshared
                            && lastComparedWith[other] != one) {
                        lastComparedWith[other] = one;
                        compare(Math.min(one, other), Math.max(one, other), pairs);
                    }
                }
            }
            // Every later entry is at least as long, so it must share more, and a shorter prefix is enough.
            for (int position = 0; position < prefix(size, 2 * threshold / (1 + threshold)); position++) {
                holders.computeIfAbsent(words[one][position], word -> new Holders())
                        .add(one);
            }
        }
    }

    private void compare(int first, int second, List<DuplicateFinder.Pair> pairs) {
        double overlap = WordSet.overlap(words[first], words[second]);
        if (overlap >= threshold) {
            pairs.add(new DuplicateFinder.Pair(overlap, entries.get(first), entries.get(second)));
        }
    }

    private static int prefix(int size, double share) {
        return Math.min(size, size - (int) Math.ceil(share * size - SLACK) + 1);
    }

    /** A word becomes its frequency and then its place among all words, so that sorting puts the rarest first. */
    private void renumberRarestFirst() {
        long[] all = Arrays.stream(words).flatMapToLong(Arrays::stream).toArray();
        Arrays.sort(all);
        var frequency = new int[all.length];
        int distinct = 0;
        for (int i = 0; i < all.length; i++) {
            if (distinct == 0 || all[i] != all[distinct - 1]) {
                all[distinct++] = all[i];
            }
            frequency[distinct - 1]++;
        }
        for (int entry = 0; entry < words.length; entry++) {
            for (int i = 0; i < words[entry].length; i++) {
                int place = Arrays.binarySearch(all, 0, distinct, words[entry][i]);
                words[entry][i] = ((long) frequency[place] << Integer.SIZE) + place;
                sketches[entry] |= 1L << (place % Long.SIZE);
            }
            Arrays.sort(words[entry]);
        }
    }

    /** The entries that have one word in their prefix. */
    private static final class Holders {
        static final Holders NONE = new Holders();

        int[] entries = new int[1];
        int count;

        void add(int entry) {
            if (count == entries.length) {
                entries = Arrays.copyOf(entries, count * 2);
            }
            entries[count++] = entry;
        }
    }
}
