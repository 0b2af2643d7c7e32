package sheldon.contract;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheldon.io.Words;
import sheldon.io.Yaml;

/** Reads a shell command or a pattern out of YAML, refusing whatever would make it differ from what a person sees. */
final class Commands {
    private static final String FIX = " Put the whole value in 'single quotes', or in a `|` block.";
    private static final Pattern CONTINUES = Pattern.compile("(&&|\\|\\||[|;])$");
    private static final Pattern CONTINUED = Pattern.compile("^(&&|\\|\\||\\||-)");
    private static final int MAX_LENGTH = 30_000;

    private Commands() {}

    static String read(Yaml value) {
        String text = literal(value).strip();
        if (text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            throw value.bad("holds no command. Write one, or remove the key.");
        }
        return text;
    }

    static String literal(Yaml value) {
        String source = value.source();
        if (value.isDecorated()) {
            throw value.bad("starts with `" + source.charAt(0)
                    + "` or is an alias, and YAML would drop or swap that part." + FIX);
        }
        String text = value.text();
        boolean plain = !source.isEmpty() && "'\"|>".indexOf(source.charAt(0)) < 0;
        if (plain && value.after().contains("#") && (!value.after().matches("\\s+#(\\s.*)?") || hasOpenQuote(text))) {
            throw value.bad("is cut short at ` #`, which YAML takes for a comment." + FIX);
        }
        if (!source.startsWith("|") && foldsLines(source)) {
            throw value.bad("spans lines that YAML would join into one. Use a `|` block, which keeps them apart.");
        }
        if (text.chars().anyMatch(Words::isHidden)) {
            throw value.bad(
                    "holds a control character; inside \"double quotes\", YAML turns \\b and its like into one." + FIX);
        }
        if (text.length() > MAX_LENGTH) {
            throw value.bad("is over the limit of " + MAX_LENGTH + " characters. Move it into a script.");
        }
        return text;
    }

    /** Joining is what the author meant only where a line plainly goes on in the next. */
    private static boolean foldsLines(String source) {
        List<String> lines = source.lines()
                .skip(source.startsWith(">") ? 1 : 0)
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return IntStream.range(1, lines.size())
                .anyMatch(i -> lines.get(i - 1).endsWith("\\")
                        || lines.get(i - 1).matches("(.*\\s)?#.*")
                        || lines.get(i).startsWith("- ")
                        || !(CONTINUES.matcher(lines.get(i - 1)).find()
                                || CONTINUED.matcher(lines.get(i)).find()));
    }

    private static boolean hasOpenQuote(String text) {
        return withoutQuoted(text).matches("(?s).*['\"].*");
    }

    /** The command with each quoted or escaped part reduced to an underscore. A quote that is never closed stays. */
    static String withoutQuoted(String command) {
        var bare = new StringBuilder();
        char quote = 0;
        boolean escaped = false;
        for (int i = 0; i < command.length(); i++) {
            char c = command.charAt(i);
            if (escaped) {
                escaped = false;
            } else if (c == '\\' && quote != '\'') {
                escaped = true;
                bare.append(quote == 0 ? "_" : "");
            } else if (quote == 0 && (c == '\'' || c == '"')) {
                quote = c;
                bare.append('_');
            } else if (c == quote) {
                quote = 0;
            } else if (quote == 0) {
                bare.append(c);
            }
        }
        return quote == 0 ? bare.toString() : bare.append(quote).toString();
    }
}
