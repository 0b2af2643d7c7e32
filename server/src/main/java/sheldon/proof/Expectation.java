package sheldon.proof;

import java.util.Comparator;
import java.util.regex.Pattern;

/** An {@code expect} pattern, and whether any output has matched it. ^ and $ match at each line. */
final class Expectation {
    private static final Pattern PLAIN_RUN = Pattern.compile("[\\w :=,/'\"<>@%-]+");

    private final com.google.re2j.Pattern pattern;
    private final String literal;
    private volatile boolean met;

    Expectation(String pattern) {
        this.pattern = com.google.re2j.Pattern.compile(pattern, com.google.re2j.Pattern.MULTILINE);
        this.literal = requiredLiteral(pattern);
    }

    boolean isMet() {
        return met;
    }

    /** The edges of a window in the middle of the output are not the edges of a line or a word. */
    void search(String window, boolean first, boolean last) {
        if (met || !window.contains(literal)) {
            return;
        }
        var matcher = pattern.matcher(window);
        if (matcher.find(first ? 0 : 1)
                && (last || matcher.end() < window.length() || matcher.start() < window.length() / 2)) {
            met = true;
        }
    }

    /** Text that every match holds, or none where that is not plain. It spares RE2/J most of a long output. */
    static String requiredLiteral(String pattern) {
        if (pattern.matches("(?s).*([|(]|\\\\[QxpP0-9]|\\[\\^?]|\\[:).*")) {
            return "";
        }
        String bare =
                pattern.replaceAll("\\\\.", "\0").replaceAll("\\[[^]]*]", "\0").replaceAll(".?(\\{[^}]*}|[*?])", "\0");
        return PLAIN_RUN
                .matcher(bare)
                .results()
                .map(java.util.regex.MatchResult::group)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }
}
