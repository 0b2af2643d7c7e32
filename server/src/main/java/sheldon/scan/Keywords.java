package sheldon.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds many ASCII keywords in one pass, in any letter case, so that a pattern runs only where it could match. */
public final class Keywords<T> {
    private static final int KEY_LENGTH = 3;
    private static final int SLOTS = 1 << 15;

    private record Entry<T>(String word, T value) {}

    /** Takes a keyword's value and where it starts, and answers with the index from which to go on. */
    @FunctionalInterface
    public interface Visitor<T> {
        int visit(T value, int start);
    }

    private final boolean[] used = new boolean[SLOTS];
    private final Map<Integer, List<Entry<T>>> entries = new HashMap<>();

    /** Each keyword has three characters or more. */
    public Keywords(Collection<T> values, Function<T, List<String>> keywords) {
        for (T value : values) {
            for (String word : keywords.apply(value)) {
                int slot = word.substring(0, KEY_LENGTH).chars().reduce(0, Keywords::roll);
                used[slot] = true;
                entries.computeIfAbsent(slot, unused -> new ArrayList<>()).add(new Entry<>(word, value));
            }
        }
    }

    public void find(String text, Visitor<T> visitor) {
        int slot = 0;
        int resume = 0;
        for (int i = 0; i < text.length(); i++) {
            slot = roll(slot, text.charAt(i));
            int start = i - KEY_LENGTH + 1;
            if (used[slot] && start >= resume) {
                for (Entry<T> entry : entries.getOrDefault(slot, List.of())) {
                    if (start >= resume
                            && text.regionMatches(
                                    true, start, entry.word(), 0, entry.word().length())) {
                        resume = visitor.visit(entry.value(), start);
                    }
                }
            }
        }
    }

    public boolean anyIn(String text) {
        boolean[] found = {false};
        find(text, (value, start) -> {
            found[0] = true;
            return text.length();
        });
        return found[0];
    }

    /** The low five bits of a letter are the same in both cases. */
    private static int roll(int slot, int character) {
        return ((slot << 5) | (character & 31)) & (SLOTS - 1);
    }
}
