package sheldon.git;

import java.util.List;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Patterns as in .gitignore: a folder covers all below it, the last match wins, and {@code !} takes back. */
public final class Globs {
    private final List<FastIgnoreRule> rules;

    public Globs(List<String> patterns) {
        rules = patterns.stream()
                .map(pattern -> new FastIgnoreRule(pattern.strip().replaceFirst("^(!?)\\./", "$1/")))
                .toList();
    }

    /** Whether a pattern can match anything. */
    public static boolean isUsable(String pattern) {
        return !new FastIgnoreRule(pattern.strip()).isEmpty() && !("/" + pattern + "/").contains("/../");
    }

    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Whether a file, given relative to the root, is covered. */
    public boolean covers(String path) {
        for (int i = rules.size() - 1; i >= 0; i--) {
            if (rules.get(i).isMatch(path, false)) {
                return rules.get(i).getResult();
            }
        }
        return false;
    }
}
