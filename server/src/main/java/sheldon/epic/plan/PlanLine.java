package sheldon.epic.plan;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a plan, with what surrounds it.
 *
 * @param headings those above it that it belongs to, outermost first, without the plan's title. The summary of a
 *     {@code <details>} block counts as one.
 */
record PlanLine(int number, String text, boolean isCode, List<String> headings) {
    /** Kiro writes {@code [-]} or {@code [~]} for work under way, and a star after an optional task's box. */
    static final String BOX = "\\[([ xX~/-])\\]\\\\?\\*?\\s+";

    private static final Pattern ITEM = Pattern.compile("[\\s>]*+(?:[-*+]|\\d{1,3}[.)]|#{1,6})\\s+" + BOX);

    /** Patterns see no more of a line than this, so that a huge one takes no long time. */
    static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), 2000));
    }

    boolean hasBox() {
        return !isCode && ITEM.matcher(text).lookingAt();
    }

    boolean isTicked() {
        Matcher item = ITEM.matcher(text);
        return !isCode && item.lookingAt() && item.group(1).equalsIgnoreCase("x");
    }

    boolean isOpen() {
        return hasBox() && !isTicked();
    }

    /** Without emphasis, and without the marks of a list, a box, a quote or a heading. */
    String words() {
        return shortened(text)
                .replaceFirst("^[\\s>]*+(?:(?:[-*+]|\\d{1,3}[.)]|#{1,6})\\s+(?:" + BOX + ")?)?", "")
                .replaceAll("\\*+|__", "")
                .strip();
    }
}
