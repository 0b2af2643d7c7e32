package sheldon.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One pass over shell text. It accepts any text, and knows quotes, substitutions, redirections and here-documents. */
final class ShellParser {
    private static final int MAX_DEPTH = 20;
    private static final int NO_CLOSER = -1;
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<-?[ \\t]*[\\\\'\"]?([\\w.-]+)['\"]?");
    private static final Pattern REDIRECTION = Pattern.compile("&>>?|>[>|&]?|<<<|<[&>]?");

    private final String text;
    private final List<ShellCommand> commands = new ArrayList<>();
    private final List<String> hereDocuments = new ArrayList<>();
    private final StringBuilder bare = new StringBuilder();
    private boolean unfinished;
    private int at;

    ShellParser(String text) {
        this.text = text;
    }

    ShellScript parse() {
        readCommands(NO_CLOSER, 0);
        return new ShellScript(List.copyOf(commands), bare.toString(), unfinished);
    }

    private void readCommands(int closer, int depth) {
        var words = new ArrayList<String>();
        var inputs = new ArrayList<String>();
        var outputs = new ArrayList<String>();
        int subshells = 0;
        while (at < text.length() && (text.charAt(at) != closer || (closer == ')' && subshells > 0))) {
            char c = text.charAt(at);
            if (c == '#') {
                skipUntil('\n');
            } else if (c == '<' || c == '>' || text.startsWith("&>", at)) {
                readRedirection(inputs, outputs, closer, depth);
            } else if (";&|()\n".indexOf(c) >= 0) {
                subshells += c == '(' ? 1 : c == ')' ? -1 : 0;
                copy(1);
                finishCommand(words, inputs, outputs);
                if (c == '\n') {
                    skipHereDocuments();
                }
            } else if (!skipBlanks()) {
                String word = readWord(closer, depth);
                boolean isDescriptor = word.matches("\\d") && (text.startsWith(">", at) || text.startsWith("<", at));
                if (!word.isEmpty() && !isDescriptor) {
                    words.add(word);
                }
            }
        }
        finishCommand(words, inputs, outputs);
    }

    private void finishCommand(List<String> words, List<String> inputs, List<String> outputs) {
        if (!words.isEmpty() || !outputs.isEmpty()) {
            commands.add(ShellCommand.of(words, inputs, outputs));
        }
        words.clear();
        inputs.clear();
        outputs.clear();
    }

    private void readRedirection(List<String> inputs, List<String> outputs, int closer, int depth) {
        Matcher document = HERE_DOCUMENT.matcher(text).region(at, text.length());
        if (document.lookingAt()) {
            hereDocuments.add(document.group(1));
            bare.append("<<_");
            at = document.end();
            return;
        }
        Matcher match = REDIRECTION.matcher(text).region(at, text.length());
        String operator = match.lookingAt() ? match.group() : "<";
        copy(operator.length());
        skipBlanks();
        String file = readWord(closer, depth);
        if (operator.contains(">") && !file.isEmpty() && !(operator.endsWith("&") && file.matches("\\d|-"))) {
            outputs.add(file);
        } else if (operator.equals("<") && !file.isEmpty()) {
            inputs.add(file);
        }
    }

    private String readWord(int closer, int depth) {
        var word = new StringBuilder();
        while (at < text.length() && text.charAt(at) != closer && " \t\n;&|()<>".indexOf(text.charAt(at)) < 0) {
            char c = text.charAt(at);
            if (c == '\\') {
                bare.append(text.startsWith("\\\n", at) ? ' ' : '_');
                readEscape(word);
            } else if (c == '\'' || c == '"' || text.startsWith("$'", at)) {
                int length = bare.length();
                readQuoted(word, depth);
                bare.setLength(length);
                bare.append('_');
            } else if (!readSubstitution(word, depth)) {
                word.append(c);
                copy(1);
            }
        }
        return word.toString();
    }

    private void readQuoted(StringBuilder word, int depth) {
        boolean hasEscapes = text.charAt(at) != '\'';
        at += text.charAt(at) == '$' ? 1 : 0;
        char quote = text.charAt(at++);
        while (at < text.length() && text.charAt(at) != quote) {
            if (hasEscapes && text.charAt(at) == '\\') {
                readEscape(word);
            } else if (quote == '\'' || !readSubstitution(word, depth)) {
                word.append(text.charAt(at++));
            }
        }
        unfinished |= at >= text.length();
        at = Math.min(at + 1, text.length());
    }

    private void readEscape(StringBuilder word) {
        if (++at >= text.length()) {
            unfinished = true;
        } else if (text.charAt(at++) != '\n') {
            word.append(text.charAt(at - 1));
        }
    }

    private boolean readSubstitution(StringBuilder word, int depth) {
        boolean backtick = text.charAt(at) == '`';
        if (depth >= MAX_DEPTH || !(backtick || text.startsWith("$(", at))) {
            return false;
        }
        copy(backtick ? 1 : 2);
        readCommands(backtick ? '`' : ')', depth + 1);
        copy(at < text.length() ? 1 : 0);
        word.append("$_");
        return true;
    }

    /** The lines of a here-document are data. They start after the line that opened it. */
    private void skipHereDocuments() {
        while (!hereDocuments.isEmpty() && at < text.length()) {
            if (skipUntil('\n').strip().equals(hereDocuments.get(0))) {
                hereDocuments.remove(0);
            }
            bare.append('_');
            copy(at < text.length() ? 1 : 0);
        }
    }

    private boolean skipBlanks() {
        int start = at;
        while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
            copy(1);
        }
        return at > start;
    }

    private String skipUntil(char end) {
        int start = at;
        int found = text.indexOf(end, at);
        at = found < 0 ? text.length() : found;
        return text.substring(start, at);
    }

    private void copy(int length) {
        bare.append(text, at, at + length);
        at += length;
    }
}
