package sheldon.io;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Text made fit to show: short, on one line, and unable to steer a terminal. */
public final class DisplayText {
    private static final int LISTED = 20;

    private DisplayText() {}

    /** Shows control characters and direction overrides as escapes. Line ends and tabs stay. */
    public static String visible(String text) {
        if (text.chars().noneMatch(DisplayText::isHidden)) {
            return text;
        }
        var shown = new StringBuilder();
        text.chars().forEach(c -> {
            if (isHidden(c)) {
                shown.append(String.format(Locale.ROOT, c < 0x100 ? "\\x%02x" : "\\u%04x", c));
            } else {
                shown.append((char) c);
            }
        });
        return shown.toString();
    }

    public static boolean isHidden(int c) {
        return (Character.isISOControl(c) && c != '\n' && c != '\t')
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }

    /** Visible, on one line, and at most this long. */
    public static String line(String text, int most) {
        return cut(
                visible(String.join(" ", text.strip().lines().map(String::strip).toList())
                        .replace('\t', ' ')),
                most);
    }

    public static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = Math.max(0, most - 1);
        return text.substring(0, end > 0 && Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "…";
    }

    /** Keeps the start and, with the larger share, the end: that is where failures are. */
    public static String ends(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int head = text.offsetByCodePoints(0, text.codePointCount(0, most / 4));
        int tail = text.length() - (most - most / 4);
        if (tail < text.length() && Character.isLowSurrogate(text.charAt(tail))) {
            tail++;
        }
        return text.substring(0, head) + "\n[… " + (tail - head) + " characters cut …]\n" + text.substring(tail);
    }

    /** "a, b, c", with a long list ending in "and 12 more". */
    public static String list(Collection<String> items) {
        String shown = items.stream().limit(LISTED).collect(Collectors.joining(", "));
        return items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown;
    }

    /** "1 file", "3 files". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A file with its line, as in {@code a.py:3}. Line 0 stands for the whole file. */
    public static String place(String file, int line) {
        return line > 0 ? file + ":" + line : file;
    }
}
