package sheldon.brain;

import java.util.Arrays;

/** The distinct words of an entry, as sorted 64-bit hashes: a tenth of the memory, and quick to compare. */
final class WordSet {
    private WordSet() {}

    static long[] of(Entry entry) {
        String text = entry.wording();
        var words = new long[text.length() / 2 + 1];
        int count = 0;
        long hash = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (Character.isLetterOrDigit(c)) {
                hash = (hash ^ Character.toLowerCase(c)) * 0x100000001B3L + 0x9E3779B97F4A7C15L;
            } else if (hash != 0) {
                words[count++] = hash;
                hash = 0;
            }
        }
        Arrays.sort(words, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (distinct == 0 || words[i] != words[distinct - 1]) {
                words[distinct++] = words[i];
            }
        }
        return Arrays.copyOf(words, distinct);
    }

    /** Jaccard's measure: the words in both, over the words in either. */
    static double overlap(long[] one, long[] other) {
        int shared = 0;
        int i = 0;
        int j = 0;
        while (i < one.length && j < other.length) {
            int order = Long.compare(one[i], other[j]);
            shared += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return shared == 0 ? 0 : (double) shared / (one.length + other.length - shared);
    }
}
