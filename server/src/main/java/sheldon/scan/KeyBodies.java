package sheldon.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the lines of private keys in a text that may have been cut anywhere. */
final class KeyBodies {
    private static final Pattern MARKER =
            Pattern.compile("-----(BEGIN|END) [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----");

    /** What tells a key from code that names both markers. */
    private static final Pattern SOME_BODY = Pattern.compile("[A-Za-z0-9+/]{16}");

    /** More than the longest key, even with a log's prefix on each line. */
    private static final int REACH = 32 << 10;

    private static final int LONG_RUN = 40;

    private KeyBodies() {}

    static List<LazyPattern.Span> in(String text) {
        var spans = new ArrayList<LazyPattern.Span>();
        int open = -1;
        int done = 0;
        Matcher marker = MARKER.matcher(text);
        while (marker.find()) {
            boolean begins = marker.group(1).equals("BEGIN");
            if (open >= 0 && !begins && marker.start() - open <= REACH) {
                if (SOME_BODY.matcher(text).region(open, marker.start()).find()) {
                    spans.add(new LazyPattern.Span(open, marker.start()));
                }
            } else {
                if (open >= 0) {
                    runs(text, open, Math.min(marker.start(), open + REACH), spans);
                }
                if (!begins) {
                    runs(text, Math.max(done, marker.start() - REACH), marker.start(), spans);
                }
            }
            open = begins ? marker.end() : -1;
            done = marker.end();
        }
        if (open >= 0) {
            runs(text, open, Math.min(text.length(), open + REACH), spans);
        }
        wrappedLines(text, spans);
        return spans.stream()
                .map(span -> trim(text, span))
                .filter(span -> span.start() < span.end())
                .toList();
    }

    /** With one marker missing, other output may lie between: only long runs of base64 and those at the edges count. */
    private static void runs(String text, int from, int to, List<LazyPattern.Span> spans) {
        LazyPattern.Span region = trim(text, new LazyPattern.Span(from, to));
        for (int start = region.start(); start < region.end(); start++) {
            int end = endOfRun(text, start, region.end());
            boolean wholeLine = (start == 0 || text.charAt(start - 1) == '\n') && endsLine(text, end);
            if (end - start >= LONG_RUN || (wholeLine && (start == region.start() || end == region.end()))) {
                spans.add(new LazyPattern.Span(start, end));
            }
            start = end;
        }
    }

    /** With both missing, a key shows as lines of base64 at the width of PEM or OpenSSH, and the part lines beside them. */
    private static void wrappedLines(String text, List<LazyPattern.Span> spans) {
        int blockStart = 0;
        int fullLines = 0;
        for (int start = 0; start < text.length(); ) {
            int end = endOfRun(text, start, text.length());
            int newline = text.indexOf('\n', end);
            int next = newline < 0 ? text.length() : newline + 1;
            boolean base64 = endsLine(text, end);
            boolean full = base64 && (end - start == 64 || end - start == 70) && !isHex(text.substring(start, end));
            fullLines += full ? 1 : 0;
            if (!full || next == text.length()) {
                if (fullLines >= 2) {
                    spans.add(new LazyPattern.Span(blockStart, base64 ? end : start));
                }
                fullLines = 0;
                blockStart = start == 0 && base64 ? 0 : next;
            }
            start = next;
        }
    }

    private static boolean isHex(String run) {
        return run.chars().allMatch(c -> Character.digit(c, 16) >= 0);
    }

    private static boolean endsLine(String text, int at) {
        return at == text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
    }

    private static int endOfRun(String text, int start, int limit) {
        int end = start;
        while (end < limit && isBase64(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private static boolean isBase64(char c) {
        return (c < 128 && Character.isLetterOrDigit(c)) || c == '+' || c == '/' || c == '=';
    }

    private static LazyPattern.Span trim(String text, LazyPattern.Span span) {
        int start = span.start();
        int end = span.end();
        while (start < end && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        while (start < end && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        return new LazyPattern.Span(start, end);
    }
}
