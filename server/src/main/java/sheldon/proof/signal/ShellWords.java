package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits shell text into simple commands, well enough to see what each one runs. A substitution becomes {@code $_}. */
public final class ShellWords {
    private static final int MAX_DEPTH = 20;
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<-?[ \\t]*[\\\\'\"]?([\\w.-]+)['\"]?");

    private final String text;
    private final List<Simple> commands = new ArrayList<>();
    private final List<String> hereDocuments = new ArrayList<>();
    private int at;

    /** One command, and the files that its output is sent to. */
    public record Simple(List<String> words, List<String> outputs) {}

    private ShellWords(String text) {
        this.text = text;
    }

    public static List<Simple> parse(String text) {
        var words = new ShellWords(text.replace("\\\n", " "));
        words.list('\0', 0);
        return words.commands;
    }

    static List<List<String>> commands(String text) {
        return parse(text).stream()
                .map(Simple::words)
                .filter(words -> !words.isEmpty())
                .toList();
    }

    private void list(char closer, int depth) {
        var words = new ArrayList<String>();
        var outputs = new ArrayList<String>();
        var word = new StringBuilder();
        boolean quoted = false;
        boolean redirected = false;
        while (true) {
            boolean ended = at >= text.length() || (!quoted && text.charAt(at) == closer);
            char c = ended ? '\n' : text.charAt(at);
            at++;
            if (c == '\\' && at < text.length()) {
                word.append(text.charAt(at++));
            } else if (c == '"') {
                quoted = !quoted;
            } else if (depth < MAX_DEPTH && (c == '`' || (c == '$' && text.startsWith("(", at)))) {
                at += c == '$' ? 1 : 0;
                list(c == '$' ? ')' : c, depth + 1);
                word.append("$_");
            } else if (quoted && !ended) {
                word.append(c);
            } else if (c == '\'') {
                word.append(until('\''));
                at++;
            } else if (c == '#' && word.isEmpty()) {
                until('\n');
            } else if (" \t\n;&|()<>".indexOf(c) < 0) {
                word.append(c);
            } else {
                boolean descriptor = word.length() == 1 && (Character.isDigit(word.charAt(0)) || word.charAt(0) == '-');
                if (!word.isEmpty() && !(descriptor && (redirected || c == '>'))) {
                    (redirected ? outputs : words).add(word.toString());
                }
                redirected = c == '>' || (redirected && word.isEmpty());
                word.setLength(0);
                if ("\n;&|()".indexOf(c) >= 0 && !((c == '&' || c == '|') && redirected)) {
                    redirected = false;
                    if (!words.isEmpty() || !outputs.isEmpty()) {
                        commands.add(new Simple(List.copyOf(words), List.copyOf(outputs)));
                        words.clear();
                        outputs.clear();
                    }
                }
                if (ended) {
                    return;
                }
                passHereDocuments(c);
            }
        }
    }

    /** The lines of a here-document are data: it is noted where it opens, and skipped where that line ends. */
    private void passHereDocuments(char c) {
        if (c == '<' && (at < 2 || text.charAt(at - 2) != '<')) {
            Matcher opening = HERE_DOCUMENT.matcher(text).region(at - 1, text.length());
            if (opening.lookingAt()) {
                hereDocuments.add(opening.group(1));
                at = opening.end();
            }
        }
        while (c == '\n' && !hereDocuments.isEmpty() && at < text.length()) {
            if (until('\n').strip().equals(hereDocuments.get(0))) {
                hereDocuments.remove(0);
            }
            at++;
        }
    }

    private String until(char end) {
        int start = at;
        int found = text.indexOf(end, at);
        at = found < 0 ? text.length() : found;
        return text.substring(start, at);
    }
}
