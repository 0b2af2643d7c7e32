package sheldon.epic.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A step before the plan's numbers are settled.
 *
 * @param mark its number as written, such as {@code 2}, {@code 2.1} or {@code B}; empty where it has none
 */
record UnnumberedStep(String mark, String title, int line, StepFieldSorter text) {
    static final String NOUN = "step|phase|task|stage|milestone|part";
    static final String NUMBER = "\\d{1,3}(?:\\.\\d{1,3}){0,4}";
    static final String LETTER = "(?-i:[IVX]{2,4}|[A-Z])";

    private static final Pattern ORNAMENT = Pattern.compile("^" + Label.ORNAMENT);
    private static final Pattern NAMED = Pattern.compile(
            "(?:" + NOUN + ")\\s*#?(" + NUMBER + "[a-z]?(?!\\w)|(?<=\\s)" + LETTER
                    + "(?=[.:)]|\\s+[–—-]|$))[\\s.:)–—-]*(.*)",
            Pattern.CASE_INSENSITIVE);

    /** Three digits and a space, as in "404 page", are part of the title. */
    private static final Pattern BARE = Pattern.compile("(?!\\d{3}\\s)(" + NUMBER + ")(?:[.:)]|\\s|$)[\\s–—-]*(.*)");

    /** Takes a number off the start of the title. */
    static UnnumberedStep titled(String heading, int line, StepFieldSorter text) {
        String title = plain(heading);
        return Stream.of(NAMED, BARE)
                .map(pattern -> pattern.matcher(title))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> new UnnumberedStep(found.group(1), found.group(2).strip(), line, text))
                .orElse(new UnnumberedStep("", title, line, text));
    }

    /** Whether the title starts like "Step 2". */
    static boolean isNamed(String title) {
        return NAMED.matcher(plain(title)).matches();
    }

    static boolean isNumbered(String title) {
        return BARE.matcher(plain(title)).matches();
    }

    /** The title without its number. */
    static String bare(String title) {
        Matcher found = BARE.matcher(plain(title));
        return plain(found.matches() ? found.group(2) : title);
    }

    private static String plain(String title) {
        return ORNAMENT.matcher(title.strip()).replaceFirst("");
    }
}
