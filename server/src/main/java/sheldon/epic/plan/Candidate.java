package sheldon.epic.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A step before the plan's numbers are settled.
 *
 * @param mark its number as written, such as {@code 2} or {@code 2.1}; empty where it has none
 */
record Candidate(String mark, String title, int line, StepText text) {
    private static final Pattern NAMED = Pattern.compile(
            "(?:step|phase|task|stage|milestone|part)\\s*#?(\\d{1,3}(?:\\.\\d{1,3}){0,4})(?!\\w)[\\s.:)–—-]*(.*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern BARE = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){0,4})(?:[.:)]|\\s|$)[\\s–—-]*(.*)");

    /** Takes a number off the start of the title. */
    static Candidate titled(String heading, int line, StepText text) {
        String title = heading.strip();
        return Stream.of(NAMED, BARE)
                .map(pattern -> pattern.matcher(title))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> new Candidate(found.group(1), found.group(2).strip(), line, text))
                .orElse(new Candidate("", title, line, text));
    }

    /** Whether the title starts like "Step 2". */
    static boolean isNamed(String title) {
        return NAMED.matcher(title.strip()).matches();
    }

    static boolean isNumbered(String title) {
        return BARE.matcher(title.strip()).matches();
    }

    /** The title without its number. */
    static String bare(String title) {
        Matcher found = BARE.matcher(title.strip());
        return found.matches() ? found.group(2) : title;
    }
}
