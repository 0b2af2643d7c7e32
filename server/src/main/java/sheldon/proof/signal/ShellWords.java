package sheldon.proof.signal;

import java.util.ArrayList;
import java.util.List;

/** Splits shell text into simple commands, well enough to see what each one runs. A substitution becomes {@code $_}. */
final class ShellWords {
    private static final int MAX_DEPTH = 20;

    private final String text;
    private final List<List<String>> commands = new ArrayList<>();
    private int at;

    private ShellWords(String text) {
        this.text = text;
    }

    static List<List<String>> commands(String text) {
        var words = new ShellWords(text.replace("\\\n", " "));
        words.list('\0', 0);
        return words.commands;
    }

    private void list(char closer, int depth) {
        var words = new ArrayList<String>();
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
                if (!word.isEmpty() && !redirected && !(c == '>' && word.length() == 1)) {
                    words.add(word.toString());
                }
                redirected = c == '>' || (redirected && word.isEmpty());
                word.setLength(0);
                if ("\n;&|()".indexOf(c) >= 0 && !(c == '&' && redirected)) {
                    redirected = false;
                    if (!words.isEmpty()) {
                        commands.add(List.copyOf(words));
                        words.clear();
                    }
                }
                if (ended) {
                    return;
                }
            }
        }
    }

    private String until(char end) {
        int start = at;
        int found = text.indexOf(end, at);
        at = found < 0 ? text.length() : found;
        return text.substring(start, at);
    }
}
