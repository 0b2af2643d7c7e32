package sheldon.contract;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheldon.io.DisplayText;
import sheldon.io.ParseException;
import sheldon.io.Yaml;
import sheldon.shell.ShellScript;

/** Reads a shell command or a pattern out of YAML, refusing whatever would make it differ from what a person sees. */
final class CommandReader {
    static final int MAX_LENGTH = 30_000;
    private static final String FIX = " Put the whole value in 'single quotes', or in a `|` block.";
    private static final Pattern CONTINUES = Pattern.compile("(&&|[|;])$");
    private static final Pattern CONTINUED = Pattern.compile("^(&&|\\||-[^ ])");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
    private static final Pattern SWALLOWED_KEY =
            Pattern.compile("(?m)^ *+(- id|description|check|expect|timeout|on_fail|manual): ");

    private CommandReader() {}

    static String command(Yaml value) {
        if (value.isList() && value.source().startsWith("-")) {
            throw value.bad("must be one command, not a list. Join its parts with &&.");
        }
        String text = literal(value).strip();
        ShellScript script = ShellScript.parse(text);
        String bare = script.bare();
        if (bare.isBlank()) {
            throw value.bad("holds no command. Write one, or remove the key.");
        }
        // bash ends a command at ` # ` too, unless that stands inside quotes or after a backslash.
        if (isCutByComment(value) && (!value.after().matches("\\s+#(\\s.*)?") || script.isUnfinished())) {
            throw cut(value);
        }
        if (value.source().startsWith("\"") && lineEnds(text) != lineEnds(bare)) {
            throw value.bad(
                    "has a \\n in the shell's quotes, which YAML's \"double quotes\" turn into a line end." + FIX);
        }
        Matcher key = SWALLOWED_KEY.matcher(bare);
        if (key.find() && !bare.contains("<<")) {
            throw value.bad("has taken in the `" + key.group(1) + ":` line below it. Indent that line less.");
        }
        return text;
    }

    static String pattern(Yaml value) {
        String text = literal(value);
        if (isCutByComment(value)) {
            throw cut(value);
        }
        return value.source().matches("(?s)[|>].*") ? text.stripTrailing() : text;
    }

    private static String literal(Yaml value) {
        String source = value.source();
        if (value.isDecorated()) {
            throw value.bad("starts with `" + source.charAt(0)
                    + "` or is an alias, and YAML would drop or swap that part." + FIX);
        }
        String text = value.text();
        if (text.length() > MAX_LENGTH) {
            throw value.bad("is over the limit of " + MAX_LENGTH + " characters. Move it into a script.");
        }
        if (source.matches("(?s)['\"].*") && value.after().startsWith("#")) {
            throw value.bad(
                    "ends at the quote before the `#`, and YAML takes the rest for a comment. Use a `|` block.");
        }
        if (source.startsWith("\"") && ESCAPE.matcher(source).results().anyMatch(e -> !"\"\\n".contains(e.group(1)))) {
            throw value.bad("has a backslash inside \"double quotes\", which YAML would drop or turn into another"
                    + " character." + FIX);
        }
        if (!source.startsWith("|") && misjoinsLines(source, text)) {
            throw value.bad("spans lines that YAML would not join as they read. Use a `|` block, which keeps them"
                    + " as they are.");
        }
        text.codePoints().filter(CommandReader::isInvisible).findFirst().ifPresent(c -> {
            throw value.bad(String.format(Locale.ROOT, "holds the invisible character U+%04X. Retype that part.", c));
        });
        return text;
    }

    private static boolean isCutByComment(Yaml value) {
        return value.source().matches("(?s)[^'\"|>].*") && value.after().matches("\\s+#.*");
    }

    private static ParseException cut(Yaml value) {
        return value.bad("is cut short at ` #`, which YAML takes for a comment." + FIX);
    }

    /** Joining is what the author meant only where a line plainly goes on in the next. */
    private static boolean misjoinsLines(String source, String text) {
        List<String> lines = source.lines()
                .skip(source.startsWith(">") ? 1 : 0)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        // YAML keeps the break before a line that is indented further or follows a blank one.
        List<String> kept = text.strip().lines().map(String::strip).toList();
        return IntStream.range(1, lines.size()).anyMatch(i -> !goesOn(lines.get(i - 1), lines.get(i)))
                || (lines.size() > 1 && IntStream.range(1, kept.size()).anyMatch(i -> !goesOn(kept.get(i - 1), "")));
    }

    private static boolean goesOn(String line, String next) {
        return !line.endsWith("\\")
                && !(" " + line).contains(" #")
                && !next.startsWith("- ")
                && (CONTINUES.matcher(line).find() || CONTINUED.matcher(next).find());
    }

    /** Control characters, and those that show as nothing or as a space but that bash takes for part of a word. */
    private static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return DisplayText.isHidden(c) || type == Character.FORMAT || (type == Character.SPACE_SEPARATOR && c != ' ');
    }

    private static long lineEnds(String text) {
        return text.chars().filter(c -> c == '\n').count();
    }
}
