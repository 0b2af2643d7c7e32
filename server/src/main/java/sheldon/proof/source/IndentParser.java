package sheldon.proof.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds statements by their indentation: Python's rule, and the habit in Ruby, Lua and shell. */
final class IndentParser {
    private static final Pattern FUNCTION = Pattern.compile(
            "(?s)(?:(?:async|local|private|protected)\\s+)?(?:def|function)\\s.*|[\\w:.-]+\\s*\\(\\)\\s*\\{|.*=\\s*function\\b.*");
    private static final Pattern MEMBERS = Pattern.compile("(?s)(?:class|module)\\s.*|match\\s.*:|case\\s.*\\sin");
    private static final Pattern BRANCH = Pattern.compile(
            "(?s)(?:async\\s+)?(?:if|elif|elsif|elseif|else|unless|for|while|until|try|except|finally|with|case|when|begin|rescue|ensure|repeat)\\b.*"
                    + "|.*\\b(?:then|do)(?:\\s*\\|[^|]*\\|)?|[^(]*\\)|.*(?:&&|\\|\\|)\\s*\\{");
    private static final Pattern GOES_ON =
            Pattern.compile("(?s)(?:elif|elsif|elseif|else|except|finally|when|rescue|ensure)\\b(?!\\s*=).*");
    private static final Pattern CLOSES = Pattern.compile("(?s)(?:(?:end|fi|done|esac|then|do)\\b(?!\\s*=)|[}\\])]).*");

    /** A line, with those that its brackets or a backslash join to it. */
    private record LogicalLine(int indent, int start, int end, String code) {}

    private final boolean isPython;
    private final List<LogicalLine> lines = new ArrayList<>();
    private int next;

    IndentParser(String mask, Language language) {
        this.isPython = language == Language.PYTHON;
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= mask.length(); i++) {
            char c = i < mask.length() ? mask.charAt(i) : '\n';
            depth = Math.max(0, depth + nesting(c));
            boolean joined = mask.startsWith("\\", i - 1) || mask.startsWith("\\\r", i - 2);
            if (i == mask.length() || (c == '\n' && depth == 0 && !joined)) {
                String line = mask.substring(start, i).stripTrailing();
                int indent = line.length() - line.stripLeading().length();
                if (!line.isEmpty()) {
                    lines.add(new LogicalLine(indent, start + indent, start + line.length(), line.substring(indent)));
                }
                start = i + 1;
            }
        }
    }

    List<Statement> parse() {
        var all = new ArrayList<Statement>();
        statements(null, -1, all);
        return all;
    }

    private void statements(@Nullable Body parent, int outerIndent, List<Statement> into) {
        while (next < lines.size() && lines.get(next).indent() > outerIndent) {
            LogicalLine first = lines.get(next);
            var statement = new Statement(parent, first.start());
            String last;
            do {
                last = lines.get(next).code();
                clause(statement, lines.get(next++));
            } while (next < lines.size()
                    && lines.get(next).indent() == first.indent()
                    && belongs(last, lines.get(next).code()));
            statement.end = lines.get(next - 1).end();
            into.add(statement);
        }
    }

    private boolean belongs(String last, String line) {
        return GOES_ON.matcher(line).matches()
                || (isPython
                        ? last.startsWith("@")
                        : CLOSES.matcher(line).matches() || last.matches("(?s).*(?:\\||&&)"));
    }

    /** One line and what is indented under it. */
    private void clause(Statement statement, LogicalLine line) {
        String code = line.code();
        Body.Kind kind = FUNCTION.matcher(code).matches()
                ? Body.Kind.FUNCTION
                : MEMBERS.matcher(code).matches()
                        ? Body.Kind.MEMBERS
                        : BRANCH.matcher(code).matches() ? Body.Kind.BRANCH : null;
        boolean hasDeeper = next < lines.size() && lines.get(next).indent() > line.indent();
        int colon = isPython && kind != null ? colon(code) : -1;
        if (kind != null && (hasDeeper || colon > 0)) {
            statement.defines |=
                    statement.bodies.isEmpty() && kind != Body.Kind.BRANCH && !code.matches("(?s)(?:match|case)\\s.*");
            var body = new Body(kind, statement, hasDeeper ? code : code.substring(0, colon), !hasDeeper);
            if (hasDeeper) {
                statements(body, line.indent(), body.statements);
            } else {
                var only = new Statement(
                        body,
                        line.end() - code.substring(colon + 1).stripLeading().length());
                only.end = line.end();
                body.statements.add(only);
            }
        }
        while (next < lines.size() && lines.get(next).indent() > line.indent()) {
            next++;
        }
    }

    /** The colon that ends a header; -1 if there is none. */
    private int colon(String code) {
        for (int i = 0, depth = 0; i < code.length(); i++) {
            depth += nesting(code.charAt(i));
            if (depth == 0 && code.charAt(i) == ':' && !code.startsWith(":=", i)) {
                return i;
            }
        }
        return -1;
    }

    private int nesting(char c) {
        return c == '(' || c == '[' || (isPython && c == '{')
                ? 1
                : c == ')' || c == ']' || (isPython && c == '}') ? -1 : 0;
    }
}
