package sheldon.proof.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the statements of a language whose blocks stand in braces. */
final class BraceParser {
    private static final int DEEPEST = 60;
    private static final Pattern LABEL =
            Pattern.compile("(?:case\\b(?:(?!->|=>)[^:{\\n]|::)*+|default\\s*|public|private|protected):(?!:)");
    private static final Pattern DIRECTIVE = Pattern.compile("#(?!\\[)(?:[^\\n\\\\]++|\\\\\\r?(?s:.))*+");
    private static final Pattern GOES_ON =
            Pattern.compile("\\s*+(?:(?:else|elsif|elseif|catch|finally)\\b|[;.,?])|\\h*+[(|&+=]");
    private static final Pattern LOOP_END = Pattern.compile("\\s*+while\\b");
    private static final Pattern NEXT_LINE_GOES_ON =
            Pattern.compile("\\s*+(?:[.?:{|&]|[-+*/=]\\s|(?:extends|implements)\\b)");
    private static final Pattern LINE_GOES_ON = Pattern.compile("(?s).*(?:[=,.?:&|*/%]|=>|->|(?<![-+])[-+]|\\s[<>])");
    private static final Pattern CONDITION = Pattern.compile("(?s)(?:else\\s+)?(?:if|for|foreach|while)\\s*\\(.*");
    private static final Pattern BARE_ELSE = Pattern.compile("\\s*+else\\b(?!\\s*+(?:\\{|if\\b))");
    private static final Pattern BARE_BODY = Pattern.compile("\\s*+[^{;\\s]");

    private final String mask;
    private final Language language;
    private int at;

    BraceParser(String mask, Language language) {
        this.mask = mask;
        this.language = language;
    }

    List<Statement> parse() {
        var all = new ArrayList<Statement>();
        for (; at < mask.length(); at++) {
            statements(null, all);
        }
        return all;
    }

    /** Reads up to the brace that closes the body. */
    private void statements(@Nullable Body parent, List<Statement> into) {
        while (at < mask.length() && mask.charAt(at) != '}') {
            if (Character.isWhitespace(mask.charAt(at)) || mask.charAt(at) == ';') {
                at++;
            } else {
                into.add(statement(parent));
            }
        }
    }

    private Statement statement(@Nullable Body parent) {
        var statement = new Statement(parent, at);
        if (!skip(LABEL) && !skip(DIRECTIVE)) {
            readToEnd(statement);
        }
        statement.end = statement.start
                + mask.substring(statement.start, at).stripTrailing().length();
        return statement;
    }

    private void readToEnd(Statement statement) {
        var open = new ArrayDeque<Bracket>();
        int header = at;
        while (at < mask.length()) {
            char c = mask.charAt(at++);
            boolean hadBody = false;
            if (c == '{') {
                hadBody = braces(statement, open, mask.substring(header, at - 1));
            }
            if (c == '(' || c == '[' || (c == '{' && !hadBody)) {
                open.push(new Bracket(c, header));
                header = at;
            } else if (c == '}' && open.isEmpty()) {
                at--;
                return;
            } else if ((c == ')' || c == ']' || c == '}') && !open.isEmpty()) {
                header = open.pop().header();
                hadBody = c == ')' && open.isEmpty() && hasBareBody(header) && bareBody(statement, header);
            } else if (!open.isEmpty()) {
                header = hadBody || c == ',' || c == ';' ? at : header;
            } else if ((c == ';' && !isInGoHeader(header)) || (c == '\n' && lineEnds(header))) {
                return;
            }
            if (hadBody && open.isEmpty()) {
                header = at;
                if (skip(BARE_ELSE) && bareBody(statement, header)) {
                    return;
                }
                if (!sees(GOES_ON) && !(mask.startsWith("do", statement.start) && sees(LOOP_END))) {
                    return;
                }
            }
        }
    }

    /** @param header where the header that holds the bracket begins */
    private record Bracket(char opening, int header) {}

    /** Reads a body after its opening brace, unless the braces hold data. */
    private boolean braces(Statement statement, ArrayDeque<Bracket> open, String header) {
        Optional<Body.Kind> kind = BraceHeader.kind(
                header, statement, language, open.isEmpty() ? ' ' : open.peek().opening());
        if (kind.isEmpty() || statement.around().count() > DEEPEST) {
            return false;
        }
        statement.defines |= statement.bodies.isEmpty()
                && open.isEmpty()
                && kind.get() != Body.Kind.BRANCH
                && !header.strip().startsWith("return");
        var body = new Body(kind.get(), statement, header.strip(), false);
        statements(body, body.statements);
        at = Math.min(mask.length(), at + 1);
        return true;
    }

    private boolean hasBareBody(int header) {
        return !language.isOneOf(Language.GO, Language.RUST, Language.SWIFT)
                && sees(BARE_BODY)
                && CONDITION.matcher(mask.substring(header, at).strip()).matches();
    }

    private boolean bareBody(Statement statement, int header) {
        var body =
                new Body(Body.Kind.BRANCH, statement, mask.substring(header, at).strip(), true);
        while (at < mask.length() && Character.isWhitespace(mask.charAt(at))) {
            at++;
        }
        body.statements.add(statement(body));
        return true;
    }

    private boolean isInGoHeader(int header) {
        return language == Language.GO
                && mask.substring(header, at).matches("(?s)\\s*(?:else )?(?:if|for|switch)\\b.*");
    }

    private boolean lineEnds(int header) {
        if (language.layout != Language.Layout.BRACES_AND_LINES) {
            return false;
        }
        String code = mask.substring(header, at).strip();
        boolean annotation = code.startsWith("@", code.lastIndexOf('\n') + 1) || code.matches("(?s).*\\n\\s*@[^\\n]*");
        return !annotation
                && !code.isEmpty()
                && !sees(NEXT_LINE_GOES_ON)
                && (code.endsWith(".*")
                        || !LINE_GOES_ON
                                .matcher(code.substring(Math.max(0, code.length() - 3)))
                                .matches());
    }

    private boolean sees(Pattern pattern) {
        return pattern.matcher(mask).region(at, mask.length()).lookingAt();
    }

    private boolean skip(Pattern pattern) {
        Matcher found = pattern.matcher(mask).region(at, mask.length());
        boolean seen = found.lookingAt();
        at = seen ? found.end() : at;
        return seen;
    }
}
