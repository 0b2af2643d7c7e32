package sheldon.proof.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Groups tokens into statements by brackets, line ends and indentation alone. It knows no grammar, and never fails. */
final class NodeParser {
    private static final int MAX_DEPTH = 40;
    private static final int LONGEST_ENTRY = 200;
    private static final int LONGEST_JOINED = 2000;
    private static final Set<String> OPENING = Set.of("(", "[", "{");
    private static final Set<String> CLOSING = Set.of(")", "]", "}");
    private static final Set<String> CONTROLS = Set.of("if", "for", "foreach", "while");
    private static final Set<String> OPEN_ENDED = Set.of(",", ".", "=", "=>", "+", "-", "&&", "||", "==", "!=", ":=");
    private static final Set<String> CONTINUING = Set.of(".", "?", ":", "&&", "||", "+", "=", "=>", "==", ",", ")");
    private static final Set<String> AFTER_BLOCK =
            Set.of("else", "catch", "finally", "from", "as", "in", "of", "satisfies");
    private static final Set<String> LIST_CALLS = Set.of("of", "listOf", "asList", "arrayOf", "array", "assertAll");
    private static final Set<String> VALUE_ENDS = Set.of("{}", "[]", ")");
    private static final Set<String> BEFORE_WRAPPING = Set.of("assert", "return", "=", "==", "=>");
    private static final Set<String> CLOSING_WORDS = Set.of("end", "fi", "done", "esac");

    private final Syntax syntax;
    private final List<Token> tokens;
    private int at;

    NodeParser(Syntax syntax, List<Token> tokens) {
        this.syntax = syntax;
        this.tokens = tokens;
    }

    List<SyntaxNode> file() {
        return new BlockReader("", 0).read().statements();
    }

    /** Reads up to one closing bracket. */
    private final class BlockReader {
        private final String closer;
        private final int depth;
        private final List<SyntaxNode> statements = new ArrayList<>();
        private final List<SyntaxNode> annotations = new ArrayList<>();
        private final List<Token> head = new ArrayList<>();
        private final List<SyntaxNode.Block> blocks = new ArrayList<>();
        private int parentheses;
        private boolean hasCommas;
        private boolean hasCode;

        BlockReader(String closer, int depth) {
            this.closer = closer;
            this.depth = depth;
        }

        SyntaxNode.Block read() {
            while (at < tokens.size()) {
                Token token = tokens.get(at++);
                if (token.is(closer) && (parentheses == 0 || closer.equals("}"))) {
                    break;
                }
                if (parentheses == 0 && !head.isEmpty() && endsBefore(token)) {
                    hasCode = true;
                    end();
                }
                take(token);
            }
            end();
            statements.addAll(annotations);
            boolean isList = isInBrackets() || (hasCommas && !hasCode);
            return new SyntaxNode.Block(syntax.nestsByIndent() && !isList ? nest(statements, 0) : statements, isList);
        }

        private boolean isInBrackets() {
            return closer.equals("]") || closer.equals(")") || (syntax == Syntax.PYTHON && closer.equals("}"));
        }

        private void take(Token token) {
            boolean attribute = token.is("[")
                    && (isAnnotation() ? !head.get(0).is("@") : head.isEmpty() && syntax == Syntax.CSHARP);
            if (depth < MAX_DEPTH && !attribute && (token.is("{") || token.is("[") || opensList(token))) {
                head.add(new Token(Token.Type.SIGN, token.is("{") ? "{}" : "[]", token.line(), token.indent()));
                blocks.add(new BlockReader(token.is("{") ? "}" : token.is("[") ? "]" : ")", depth + 1).read());
            } else if (parentheses == 0 && (token.is(";") || (token.is(",") && endsEntry()))) {
                hasCommas |= token.is(",");
                hasCode |= token.is(";");
                end();
            } else {
                boolean closes = token.is(")") || token.is("]");
                parentheses = Math.max(0, parentheses + (token.is("(") || attribute ? 1 : closes ? -1 : 0));
                if (closes && !head.isEmpty() && last().is(",")) {
                    head.remove(head.size() - 1);
                }
                append(token);
            }
        }

        private boolean opensList(Token token) {
            return token.is("(")
                    && !head.isEmpty()
                    && (last().isIn(LIST_CALLS) || (isAnnotation() && last().is(",")) || opensTuple());
        }

        private boolean opensTuple() {
            if (syntax != Syntax.PYTHON || parentheses > 0 || !(last().is("=") || last().is("in"))) {
                return false;
            }
            int open = 1;
            for (int i = at; i < Math.min(tokens.size(), at + LONGEST_ENTRY) && open > 0; i++) {
                Token token = tokens.get(i);
                if (open == 1 && token.is(",")) {
                    return true;
                }
                open += token.isIn(OPENING) ? 1 : token.isIn(CLOSING) ? -1 : 0;
            }
            return false;
        }

        /** Formatters take the quotes off a key, and split a long string in two. */
        private void append(Token token) {
            boolean afterString = !head.isEmpty() && last().type() == Token.Type.STRING;
            if (afterString
                    && syntax == Syntax.JAVASCRIPT
                    && token.is(":")
                    && head.size() == 1
                    && last().text().matches("\\w+")) {
                head.set(0, new Token(Token.Type.WORD, last().text(), last().line(), last().indent()));
            } else if (afterString
                    && token.type() == Token.Type.STRING
                    && (syntax == Syntax.PYTHON || syntax == Syntax.C)
                    && last().text().length() < LONGEST_JOINED) {
                head.set(head.size() - 1, last().withText(last().text() + token.text()));
                return;
            }
            head.add(token);
        }

        /** Other commas are those of {@code Map<A, B>} and {@code a, b := f()}. */
        private boolean endsEntry() {
            return isInBrackets()
                    || (depth > 0
                            && !head.isEmpty()
                            && ((head.size() > 1 && head.get(1).is(":"))
                                    || (syntax != Syntax.RUBY && (last().isLiteral() || last().isIn(VALUE_ENDS)))));
        }

        private boolean endsBefore(Token next) {
            if (isAnnotation() && !syntax.nestsByIndent()) {
                return last().is("]")
                        || last().is(")")
                        || (head.get(0).is("@") && last().isWord() && !next.is(".") && !next.is("("));
            }
            if (isInBrackets()) {
                return false;
            }
            boolean isMacro =
                    syntax == Syntax.C && head.size() == 1 && last().text().matches("[A-Z_]{4,}");
            if (syntax == Syntax.PYTHON || head.get(0).is("#") || isMacro) {
                return next.startsLine();
            }
            if (last().is("{}") && !syntax.nestsByIndent()) {
                return !next.isIn(AFTER_BLOCK) && (next.startsLine() ? !next.isIn(CONTINUING) : next.isWord());
            }
            return next.startsLine()
                    && (syntax.needsSemicolons()
                            ? next.is("#") && parentheses == 0
                            : syntax == Syntax.SHELL
                                    || (!last().isIn(OPEN_ENDED) && !next.isIn(CONTINUING) && !next.is("{")));
        }

        private boolean isAnnotation() {
            if (head.isEmpty() || syntax == Syntax.RUBY || syntax == Syntax.SHELL) {
                return false;
            }
            Token first = head.get(0);
            return first.is("@") || first.is("[") || (first.is("#") && (syntax == Syntax.RUST || syntax == Syntax.PHP));
        }

        private Token last() {
            return head.get(head.size() - 1);
        }

        private void end() {
            boolean docstring = syntax == Syntax.PYTHON
                    && depth == 0
                    && !head.isEmpty()
                    && head.size() <= 2
                    && last().type() == Token.Type.STRING
                    && (head.size() == 1 || head.get(0).is("r"));
            if (isAnnotation()) {
                annotations.add(new SyntaxNode(List.of(), head, blocks));
            } else if (!head.isEmpty()
                    && !docstring
                    && !(head.size() == 1 && syntax.nestsByIndent() && last().isIn(CLOSING_WORDS))) {
                statements.add(
                        syntax.nestsByIndent()
                                ? new SyntaxNode(annotations, withoutWrapping(head), blocks)
                                : withBraces(annotations, head, blocks));
                annotations.clear();
            }
            head.clear();
            blocks.clear();
            parentheses = 0;
        }
    }

    /** A condition or a loop over one statement is read as if that stood in braces. */
    private static SyntaxNode withBraces(
            List<SyntaxNode> annotations, List<Token> head, List<SyntaxNode.Block> blocks) {
        if (head.size() > 2 && head.get(0).isIn(CONTROLS) && head.get(1).is("(")) {
            int end = 2;
            for (int open = 1; end < head.size() && open > 0; end++) {
                open += head.get(end).is("(") ? 1 : head.get(end).is(")") ? -1 : 0;
            }
            if (end < head.size() && head.get(end).isWord()) {
                int own = (int) head.subList(0, end).stream()
                        .filter(token -> token.is("{}") || token.is("[]"))
                        .count();
                var body = new SyntaxNode(
                        List.of(), withoutWrapping(head.subList(end, head.size())), blocks.subList(own, blocks.size()));
                return new SyntaxNode(annotations, head.subList(0, end), blocks.subList(0, own))
                        .withBody(List.of(body));
            }
        }
        return new SyntaxNode(annotations, withoutWrapping(head), blocks);
    }

    /** Drops the parentheses that formatters add: around a lambda's one parameter, and around a long value. */
    private static List<Token> withoutWrapping(List<Token> head) {
        var kept = new ArrayList<>(head);
        for (int i = kept.size() - 3; i >= 0; i--) {
            if (kept.get(i).is("(")
                    && kept.get(i + 2).is(")")
                    && i + 3 < kept.size()
                    && (kept.get(i + 3).is("=>") || (i > 0 && kept.get(i - 1).is("function")))) {
                kept.remove(i + 2);
                kept.remove(i);
            }
        }
        int open = 0;
        for (int i = kept.size() - 1; i > 0 && (open > 0 || i == kept.size() - 1); i--) {
            open += kept.get(i).is(")") ? 1 : kept.get(i).is("(") ? -1 : 0;
            if (open == 1 && kept.get(i).is(",")) {
                break;
            }
            if (open == 0 && kept.get(i).is("(") && kept.get(i - 1).isIn(BEFORE_WRAPPING)) {
                kept.remove(kept.size() - 1);
                kept.remove(i);
            }
        }
        return kept;
    }

    private static List<SyntaxNode> nest(List<SyntaxNode> flat, int depth) {
        var nested = new ArrayList<SyntaxNode>();
        int next = 0;
        while (next < flat.size()) {
            SyntaxNode parent = flat.get(next++);
            int indent = parent.head().get(0).indent();
            int start = next;
            while (depth < MAX_DEPTH
                    && indent >= 0
                    && next < flat.size()
                    && isDeeper(flat.get(next), indent, next > start)) {
                next++;
            }
            nested.add(next == start ? parent : parent.withBody(nest(flat.subList(start, next), depth + 1)));
        }
        return nested;
    }

    /** A statement after a semicolon stays with the one before it. */
    private static boolean isDeeper(SyntaxNode statement, int indent, boolean previousIs) {
        Token first = statement.head().get(0);
        return first.startsLine() ? first.indent() > indent : previousIs;
    }
}
