package sheldon.epic.plan;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A step before the plan's numbers are settled.
 *
 * @param mark its number as written, such as {@code 2}, {@code 2.1} or {@code B}; empty where it has none
 */
record UnnumberedStep(String mark, String title, int line, StepFieldSorter text) {
    static final String NOUN =
            "step|phase|task|stage|milestone|part|(?:user )?story|epic|sprint|session|slice|chunk|wave|week|pr";
    static final String NUMBER = "\\d{1,3}(?:\\.\\d{1,3}){0,4}";
    static final String LETTER = "(?-i:[IVX]{2,4}|[A-Z])";

    /** A dash that touches the title, as in "--verbose", is part of it. */
    private static final String THEN_TITLE = "(?:[\\s.:)–—]|-++(?!\\S))*+(.*)";

    private static final Pattern ORNAMENT = Pattern.compile("^(?:" + PlanLine.BOX + ")?~*+" + Label.ORNAMENT);
    private static final Pattern NAMED = Pattern.compile(
            "(" + NOUN + "|(?-i:[MT]|US)(?=\\d)|final phase)[\\s-]*#?(" + NUMBER
                    + "(?:-\\d{1,3})?[a-z]?(?!\\w)|(?<=\\s)" + LETTER
                    + "\\d{0,2}(?=[.:)]|\\s+[(–—-]|$)|(?<=final phase))" + THEN_TITLE,
            Pattern.CASE_INSENSITIVE);
    /** Three digits and a space, as in "404 page", are part of the title. */
    private static final Pattern BARE =
            Pattern.compile("(?!\\d{3}\\s)()((?>" + NUMBER + ")(?:[a-z](?=[.)]))?)(?=[.:)\\s]|$)" + THEN_TITLE);

    /** Takes a number off the start of the title. */
    static UnnumberedStep titled(String heading, int line, StepFieldSorter text) {
        String title = plain(heading);
        return Stream.of(NAMED, BARE)
                .map(pattern -> pattern.matcher(title))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> new UnnumberedStep(
                        withoutZeros(found.group(2)), found.group(3).strip(), line, text))
                .orElse(new UnnumberedStep("", title, line, text));
    }

    /** Its last line. */
    int end() {
        return Math.max(line, text.lastLine());
    }

    static String withoutZeros(String mark) {
        return mark.replaceAll("(?<!\\d)0+(?=\\d)", "");
    }

    /** Whether the title starts like "Step 2". */
    static boolean isNamed(String title) {
        return !noun(title).isEmpty();
    }

    /** The "step" of "Step 2", or nothing. */
    static String noun(String title) {
        Matcher found = NAMED.matcher(plain(title));
        return found.matches() ? found.group(1).toLowerCase(Locale.ROOT).replaceFirst("^(?:final|user) ", "") : "";
    }

    static boolean isNumbered(String title) {
        return BARE.matcher(plain(title)).matches();
    }

    /** The title without its number. */
    static String bare(String title) {
        Matcher found = BARE.matcher(plain(title));
        return plain(found.matches() ? found.group(3) : title);
    }

    private static String plain(String title) {
        return ORNAMENT.matcher(title.strip()).replaceFirst("");
    }
}
