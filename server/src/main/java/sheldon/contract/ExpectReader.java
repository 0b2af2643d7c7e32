package sheldon.contract;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.io.DisplayText;
import sheldon.io.Yaml;

/** Reads an {@code expect} pattern, and makes sure that the runner can compile it. */
public final class ExpectReader {
    static final int MAX_LENGTH = 1000;
    private static final int MAX_WRITTEN_OUT = 10_000;
    private static final Pattern TOKEN = Pattern.compile(
            "\\{(\\d{1,9})(?:,(\\d{1,9})?)?}|\\\\Q.*?(?:\\\\E|$)|\\\\.|\\[\\^?]?(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]|.");

    private ExpectReader() {}

    static String read(Yaml value, LintFindings findings) {
        String pattern = CommandReader.pattern(value);
        problem(pattern).ifPresent(problem -> {
            throw value.bad(problem);
        });
        var compiled = com.google.re2j.Pattern.compile(pattern);
        if (compiled.matcher("").find() && compiled.matcher("\0\n\0").find()) {
            findings.warn(value.line(), "`expect` matches any output, so it proves nothing. Require some text.");
        }
        if (pattern.matches("/.*\\\\.*/[gim]*")) {
            findings.warn(
                    value.line(), "`expect` is between slashes, and the output must hold those too. Remove them.");
        }
        if (pattern.matches("(?i)exit(?:[ _]code|[ _]status)?:? \\d+")) {
            findings.warn(
                    value.line(),
                    "`expect` is matched against the output, not the exit code, which must always be 0. Remove it.");
        }
        return pattern;
    }

    /** Why the runner could not use a pattern, as the rest of a sentence about it. */
    public static Optional<String> problem(String pattern) {
        if (pattern.isEmpty() || pattern.contains("\n")) {
            return Optional.of("must be a pattern on one line, in 'single quotes'; write \\n for a line end.");
        }
        if (pattern.length() > MAX_LENGTH || writtenOut(pattern) > MAX_WRITTEN_OUT) {
            return Optional.of("is over the limit of " + MAX_LENGTH + " characters, or " + MAX_WRITTEN_OUT
                    + " with its counted repeats written out. Shorten it, or use + or *.");
        }
        try {
            com.google.re2j.Pattern.compile(pattern);
            return Optional.empty();
        } catch (com.google.re2j.PatternSyntaxException e) {
            return Optional.of("is not an RE2 pattern (" + DisplayText.line(String.valueOf(e.getMessage()), 100)
                    + "). Escape special characters with \\; look-around and back-references are not supported.");
        }
    }

    /** RE2/J writes counted repeats out and sets no limit, so a few nested ones would fill the heap. */
    private static double writtenOut(String pattern) {
        var groupStarts = new ArrayDeque<Double>();
        double size = 0;
        double last = 0;
        for (Matcher token = TOKEN.matcher(pattern); token.find() && size <= MAX_WRITTEN_OUT; ) {
            if (token.group(1) != null) {
                int times = Math.max(1, Integer.parseInt(Objects.requireNonNullElse(token.group(2), token.group(1))));
                size += last * (times - 1);
                last *= times;
            } else if (token.group().equals("(")) {
                groupStarts.push(size);
            } else if (token.group().equals(")") && !groupStarts.isEmpty()) {
                // A group of flags, such as (?i), holds nothing: a repeat after it applies to what came before.
                boolean flags = pattern.substring(0, token.start()).matches(".*\\(\\?[a-zA-Z-]*");
                double start = groupStarts.pop();
                last = flags ? size : size - start;
            } else {
                last = token.group().startsWith("\\Q") ? size + 1 : 1;
                size++;
            }
        }
        return size;
    }
}
