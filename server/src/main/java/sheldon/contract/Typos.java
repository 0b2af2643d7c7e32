package sheldon.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Detects typos. */
public final class Typos {
    private Typos() {}

    /** The known word that was most likely meant: one edit away, else one that it is the start of, else two edits away. */
    public static Optional<String> nearest(String word, List<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        return Stream.<Predicate<String>>of(
                        typed::equals,
                        other -> typed.length() > 2 && isWithin(1, typed, other),
                        other -> typed.length() > 2 && other.startsWith(typed),
                        other -> other.length() > 5 && isWithin(2, typed, other))
                .flatMap(rule -> known.stream().filter(rule))
                .findFirst();
    }

    /** Whether a key is a known one with a letter or two wrong, or with its end cut or added to. */
    static boolean isSlipFor(String key, String known) {
        return key.startsWith(known)
                || (key.length() >= 5 && known.startsWith(key.substring(0, key.length() - 1)))
                || isWithin(known.length() > 7 ? 2 : 1, key, known);
    }

    /** An edit adds, drops or changes a letter, or swaps two. */
    private static boolean isWithin(int edits, String a, String b) {
        int at = Arrays.mismatch(a.toCharArray(), b.toCharArray());
        if (at < 0 || at == Math.min(a.length(), b.length())) {
            return Math.abs(a.length() - b.length()) <= edits;
        }
        boolean swapped =
                a.startsWith(b.substring(at, at + 1), at + 1) && b.startsWith(a.substring(at, at + 1), at + 1);
        return edits > 0
                && (isWithin(edits - 1, a.substring(at + 1), b.substring(at))
                        || isWithin(edits - 1, a.substring(at), b.substring(at + 1))
                        || isWithin(edits - 1, a.substring(at + 1), b.substring(at + 1))
                        || (swapped && isWithin(edits - 1, a.substring(at + 2), b.substring(at + 2))));
    }
}
