package sheldon.brain;

import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;

/**
 * Finds words inside other words without keeping a second copy of each text: a Bloom filter of a text's runs of two
 * and three characters rules out nearly every text that lacks one of the words.
 */
final class SubstringFilter {
    private static final int LONGS = 8;

    private final long[] bits = new long[LONGS];

    SubstringFilter(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        int run = 0;
        for (int i = 0; i < lower.length(); i++) {
            run = Character.isWhitespace(lower.charAt(i)) ? 0 : run + 1;
            if (run >= 2) {
                int pair = lower.charAt(i - 1) * 131 + lower.charAt(i);
                set(pair);
                if (run >= 3) {
                    set(pair * 131 + lower.charAt(i - 2));
                }
            }
        }
    }

    /** What tests whether an entry, given with its fragments, contains every word of the query. */
    static BiPredicate<Entry, SubstringFilter> containingAll(String query) {
        long[] wanted = new SubstringFilter(query).bits;
        List<String> words = List.of(query.strip().toLowerCase(Locale.ROOT).split("\\p{javaWhitespace}+", -1));
        return (entry, fragments) -> {
            for (int i = 0; i < LONGS; i++) {
                if ((wanted[i] & ~fragments.bits[i]) != 0) {
                    return false;
                }
            }
            return words.stream().allMatch(entry.wording().toLowerCase(Locale.ROOT)::contains);
        };
    }

    private void set(int fragment) {
        int bit = (fragment * 0x9E3779B1) >>> 23;
        bits[bit / Long.SIZE] |= 1L << (bit % Long.SIZE);
    }
}
