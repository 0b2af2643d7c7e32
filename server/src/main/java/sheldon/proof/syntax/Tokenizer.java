package sheldon.proof.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits source into tokens, and drops its comments. It accepts any text: what it does not know becomes signs. */
public final class Tokenizer {
    private static final Set<String> PAIRS =
            Set.of("=>", "->", "==", "!=", ":=", "<=", ">=", "::", "&&", "||", "++", "--");
    private static final Set<String> BEFORE_REGEX = Set.of(
            "(", ",", "=", ":", "[", "!", "&&", "||", "?", "{", ";", "=>", "~", "return", "match", "assert_match");
    private static final Pattern REGEX =
            Pattern.compile("/(?:\\\\.|\\[(?:\\\\.|[^]\\\\\n]){0,200}+]|[^/\\\\\n]){1,300}+/");
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<[<~-]? ?['\"]?([A-Z][A-Z_\\d]+)['\"]?");
    private static final Pattern RUST_RAW = Pattern.compile("b?r(#*)\"");
    private static final Pattern RUST_CHARACTER = Pattern.compile("'(?:\\\\[^\n]{1,9}?|[^\\\\'])'");
    private static final Pattern C_RAW = Pattern.compile("(?:u8|[LuU])?R\"(\\w*)\\(");
    private static final Pattern RUBY_PERCENT = Pattern.compile(
            "%[qQr]?(?:\\((?:\\\\.|[^()\\\\]++|\\([^()]*+\\)){0,200}+\\)|\\{(?:\\\\.|[^{}\\\\]++|\\{[^{}]*+}){0,200}+})");
    private static final Pattern GO_OUTPUT = Pattern.compile("// ?(?:Unordered o|O)utput:");
    private static final Pattern PHP_TEST = Pattern.compile("@test\\b");

    private final Syntax syntax;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;
    private boolean first = true;
    private @Nullable String hereDocument;

    private Tokenizer(Syntax syntax, String text) {
        this.syntax = syntax;
        this.text = text;
    }

    public static List<Token> read(Syntax syntax, String text) {
        var tokenizer = new Tokenizer(syntax, text);
        while (tokenizer.at < text.length()) {
            if (!tokenizer.space() && !tokenizer.comment() && !tokenizer.string()) {
                tokenizer.code();
            }
        }
        return tokenizer.tokens;
    }

    /** About how many tokens a text has, to bound the memory before it is read. */
    public static long cost(String text) {
        return text.length() / 16
                + text.chars()
                        .filter(c -> c > ' ' && !Character.isLetterOrDigit(c))
                        .count();
    }

    private boolean space() {
        char c = text.charAt(at);
        if (c == '\n' && hereDocument != null) {
            Matcher end = Pattern.compile("(?m)^[ \t]*" + hereDocument + "\\b").matcher(text);
            hereDocument = null;
            if (end.find(at)) {
                add(Token.Type.STRING, text.substring(at, end.end()).stripIndent(), end.end());
            }
        } else if (text.startsWith("\\\n", at)) {
            skipTo(at + 2);
        } else if (Character.isWhitespace(c)) {
            first |= c == '\n';
            skipTo(at + 1);
        } else {
            return false;
        }
        return true;
    }

    /** Two kinds of comment are code to a test runner: the output of a Go example, and PHPUnit's annotation. */
    private boolean comment() {
        boolean slashes = !syntax.nestsByIndent();
        if (syntax == Syntax.GO && match(GO_OUTPUT) != null) {
            int end = find("\n}", at);
            add(Token.Type.STRING, text.substring(at, end).replaceAll("\\s+", " "), end);
        } else if (text.startsWith("<?php", at)) {
            skipTo(at + "<?php".length());
        } else if ((slashes && text.startsWith("//", at)) || isHashComment()) {
            skipTo(find("\n", at));
        } else if (slashes && text.startsWith("/*", at)) {
            int end = Math.min(text.length(), find("*/", at + 2) + 2);
            if (syntax == Syntax.PHP && PHP_TEST.matcher(text).region(at, end).find()) {
                add(Token.Type.SIGN, "@", at);
                add(Token.Type.WORD, "Test", at);
            }
            skipTo(end);
        } else {
            return false;
        }
        return true;
    }

    private boolean isHashComment() {
        return text.charAt(at) == '#'
                && switch (syntax) {
                    case PYTHON -> true;
                    case RUBY, SHELL -> at == 0 || Character.isWhitespace(text.charAt(at - 1));
                    case PHP -> !text.startsWith("#[", at);
                    default -> false;
                };
    }

    private boolean string() {
        char c = text.charAt(at);
        Matcher raw = syntax == Syntax.RUST ? match(RUST_RAW) : syntax == Syntax.C ? match(C_RAW) : null;
        if (raw != null) {
            quoted(raw.end(), syntax == Syntax.RUST ? '"' + raw.group(1) : ")" + raw.group(1) + '"', false, true);
        } else if (text.startsWith("\"\"\"", at) || (syntax == Syntax.PYTHON && text.startsWith("'''", at))) {
            quoted(at + 3, text.substring(at, at + 3), syntax != Syntax.KOTLIN, true);
        } else if (syntax == Syntax.CSHARP && text.startsWith("@\"", at)) {
            quoted(at + 2, "\"", false, true);
        } else if (c == '`') {
            quoted(at + 1, "`", syntax != Syntax.GO, true);
        } else if (c == '"' || (c == '\'' && (syntax != Syntax.RUST || match(RUST_CHARACTER) != null))) {
            boolean manyLines = syntax == Syntax.RUST || syntax == Syntax.PHP;
            quoted(at + 1, String.valueOf(c), c == '"' || syntax != Syntax.SHELL, manyLines);
        } else {
            Matcher literal = c == '/' && mayStartRegex()
                    ? match(REGEX)
                    : c == '%' && syntax == Syntax.RUBY ? match(RUBY_PERCENT) : null;
            if (literal == null) {
                return false;
            }
            add(Token.Type.STRING, literal.group(), literal.end());
        }
        return true;
    }

    private boolean mayStartRegex() {
        return (syntax == Syntax.JAVASCRIPT || syntax == Syntax.RUBY)
                && (tokens.isEmpty() || tokens.get(tokens.size() - 1).isIn(BEFORE_REGEX));
    }

    /** The kind of quotes and the indentation of a long string are layout. */
    private void quoted(int start, String closer, boolean escapes, boolean manyLines) {
        int end = start;
        while (end < text.length() && !text.startsWith(closer, end) && (manyLines || text.charAt(end) != '\n')) {
            end = Math.min(text.length(), end + (escapes && text.charAt(end) == '\\' ? 2 : 1));
        }
        String content = text.substring(start, end).replace("\\'", "'").replace("\\\"", "\"");
        add(
                Token.Type.STRING,
                content.contains("\n") ? content.stripIndent() : content,
                text.startsWith(closer, end) ? end + closer.length() : end);
    }

    private void code() {
        char c = text.charAt(at);
        int end = at + 1;
        if (Character.isJavaIdentifierPart(c)) {
            boolean number = Character.isDigit(c);
            while (end < text.length()
                    && (Character.isJavaIdentifierPart(text.charAt(end)) || (number && isPoint(end)))) {
                end++;
            }
            add(number ? Token.Type.NUMBER : Token.Type.WORD, text.substring(at, end), end);
            return;
        }
        boolean hasHereDocuments = syntax == Syntax.RUBY || syntax == Syntax.SHELL || syntax == Syntax.PHP;
        Matcher opening = c == '<' && hasHereDocuments ? match(HERE_DOCUMENT) : null;
        if (opening != null) {
            hereDocument = opening.group(1);
            end = opening.end();
        } else if (end < text.length() && PAIRS.contains(text.substring(at, end + 1))) {
            end++;
        }
        add(Token.Type.SIGN, text.substring(at, end), end);
    }

    private boolean isPoint(int index) {
        return text.charAt(index) == '.' && index + 1 < text.length() && Character.isDigit(text.charAt(index + 1));
    }

    private @Nullable Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher : null;
    }

    private int find(String wanted, int from) {
        int found = text.indexOf(wanted, from);
        return found < 0 ? text.length() : found;
    }

    private void add(Token.Type type, String content, int end) {
        tokens.add(new Token(type, content, line, first ? at - lineStart : -1));
        first = false;
        skipTo(end);
    }

    private void skipTo(int end) {
        for (; at < end; at++) {
            if (text.charAt(at) == '\n') {
                line++;
                lineStart = at + 1;
            }
        }
    }
}
