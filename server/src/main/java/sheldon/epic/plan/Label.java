package sheldon.epic.plan;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a heading, a column or the start of a line says that the text after it is. */
enum Label {
    ACCEPTANCE(
            "acceptance(?: criteri(?:a|on)| tests?| scenarios)?|independent test(?: criteria)?|test strategy|done when|definition of done|(?:success|exit) criteria|verify"
                    + "|(?:automated |manual )?verification(?: steps| checklist| plan)?|done criteria"),
    OUT_OF_SCOPE("out[ -]of[ -]scope|non[ -]?goals?|not in scope|what we(?:['’]re| are) not doing"),
    DEPENDS_ON("depends(?:[ _-]on)?|dependencies|blocked by|requires|prerequisites?"),
    INTENT("intent|goal|description|why|rationale|notes?|files?|details");

    /** Emoji, which headings and labels often start with. */
    static final String ORNAMENT = "[\\p{So}\\x{1F000}-\\x{1FAFF}\\x{FE0F}\\x{200D} ]*+";

    /** This one label is usually written as a sentence. */
    private static final Pattern DEPENDS_ON_STEP =
            Pattern.compile("(?i)depends on ((?:" + UnnumberedStep.NOUN + ")s? #?\\d.*)");

    private final Pattern pattern;

    /** A label, and the text after it on its line. */
    record Found(Label label, String rest) {}

    Label(String words) {
        pattern = Pattern.compile(
                ORNAMENT + "[*_]{0,3}" + ORNAMENT + "(?:" + words + ")[*_]{0,3}(?: \\([^)]{1,40}\\))?[*_]{0,3}[ \\t]*+"
                        + "(?:$|(?::(?:[*_]{1,3}(?=\\s|$))?|(?<= )[–—-] )(.*))",
                Pattern.CASE_INSENSITIVE);
    }

    static Optional<Found> at(String line) {
        for (Label label : values()) {
            Matcher found = label.pattern.matcher(line.strip());
            if (found.matches()) {
                return Optional.of(new Found(
                        label, Objects.requireNonNullElse(found.group(1), "").strip()));
            }
        }
        Matcher sentence = DEPENDS_ON_STEP.matcher(line.strip());
        return sentence.matches() ? Optional.of(new Found(DEPENDS_ON, sentence.group(1))) : Optional.empty();
    }
}
