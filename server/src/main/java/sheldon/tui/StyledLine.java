package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.utils.WCWidth;
import sheldon.io.DisplayText;

/** One row of styled text. All that reaches the screen is a line, and no line can hold a control character. */
record StyledLine(List<Span> spans) {
    static final StyledLine BLANK = new StyledLine(List.of());

    record Span(Style style, String text) {
        Span {
            text = DisplayText.visible(text).replace("\t", "    ").replace('\n', ' ');
        }
    }

    /** Joins lines and plain texts. */
    static StyledLine of(Object... parts) {
        var spans = new ArrayList<Span>();
        for (Object part : parts) {
            spans.addAll((part instanceof StyledLine line ? line : Style.PLAIN.of(part.toString())).spans);
        }
        return new StyledLine(spans);
    }

    /** One text at each edge. Where both do not fit, the right one gives way. */
    static StyledLine spread(StyledLine left, StyledLine right, int width) {
        return left.width() + right.width() < width ? of(left.pad(width - right.width()), right) : left.cut(width);
    }

    /** The cells that a character takes: two for a wide one, none for a combining mark. */
    static int cells(int codePoint) {
        return Math.max(0, WCWidth.wcwidth(codePoint));
    }

    /** Where the longest stretch ends that starts at an index and fits in a width. */
    static int fit(String text, int from, int width) {
        int end = from;
        int used = 0;
        while (end < text.length()) {
            int codePoint = text.codePointAt(end);
            used += cells(codePoint);
            if (used > width) {
                break;
            }
            end += Character.charCount(codePoint);
        }
        return end;
    }

    String plain() {
        return spans.stream().map(Span::text).collect(Collectors.joining());
    }

    String coloured() {
        return spans.stream().map(span -> span.style.paint(span.text)).collect(Collectors.joining());
    }

    int width() {
        return plain().codePoints().map(StyledLine::cells).sum();
    }

    StyledLine cut(int width) {
        String text = plain();
        if (fit(text, 0, width) == text.length()) {
            return this;
        }
        return width < 1 ? BLANK : of(slice(0, fit(text, 0, width - 1)), Style.DIM.of("…"));
    }

    /** Exactly this wide. */
    StyledLine pad(int width) {
        StyledLine cut = cut(width);
        return of(cut, " ".repeat(Math.max(0, width - cut.width())));
    }

    /** With each occurrence of a pattern in another style. */
    StyledLine highlight(Pattern pattern, Style style) {
        String text = plain();
        StyledLine line = BLANK;
        int done = 0;
        for (Matcher match = pattern.matcher(text); match.find(); done = match.end()) {
            line = of(line, slice(done, match.start()), style.of(match.group()));
        }
        return of(line, slice(done, text.length()));
    }

    /** The part between two indexes of {@link #plain}. */
    StyledLine slice(int from, int to) {
        var kept = new ArrayList<Span>();
        int offset = 0;
        for (Span span : spans) {
            int start = Math.max(0, from - offset);
            int end = Math.min(span.text.length(), to - offset);
            if (start < end) {
                kept.add(new Span(span.style, span.text.substring(start, end)));
            }
            offset += span.text.length();
        }
        return new StyledLine(kept);
    }
}
