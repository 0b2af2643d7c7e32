package sheldon.epic.plan;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a heading, a column or the start of a line says that the text after it is. */
enum Label {
    ACCEPTANCE(
            "acceptance(?: criteri(?:a|on)| tests?)?|done when|definition of done|(?:success|exit) criteria|verify|verification"),
    OUT_OF_SCOPE("out[ -]of[ -]scope|non[ -]?goals?|not in scope"),
    DEPENDS_ON("depends on|dependencies|blocked by|requires"),
    INTENT("intent|goal|description|why|rationale|notes?|files?|details");

    private static final Pattern CONTEXT = Pattern.compile(
            "(?:abstract|alternatives(?: considered)?|appendix(?: \\w+)?|assumptions|background|context|drawbacks|faq|glossary|goals?|introduction|"
                    + "motivation|open questions|overview|prior art|problem(?: statement)?|references|risks|scope|status|summary|(?:table of )?contents|notes):?",
            Pattern.CASE_INSENSITIVE);

    private final Pattern pattern;

    /** A label, and the text after it on its line. */
    record Found(Label label, String rest) {}

    Label(String words) {
        pattern = Pattern.compile(
                "[*_]{0,3}(?:" + words + ")[*_]{0,3}[ \\t]*+(?:$|:(?:[*_]{1,3}(?=\\s|$))?(.*))",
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
        return Optional.empty();
    }

    /** Whether a section with this title tells about the work, and is no part of it. */
    static boolean isContext(String title) {
        return CONTEXT.matcher(title.strip()).matches()
                || at(title)
                        .filter(found ->
                                found.rest.isEmpty() && (found.label == ACCEPTANCE || found.label == OUT_OF_SCOPE))
                        .isPresent();
    }
}
