package sheldon.proof.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One spelling for what formatters, linters and imports let people write in several ways. */
final class Spelling {
    /** Words that a formatter or a linter's fix adds and removes. */
    private static final Set<String> STYLE =
            Set.of("var", "let", "const", "final", "public", "async", "function", "=>", "readonly");

    private static final Set<String> IN_TYPES = Set.of("<", ">", ",", ".", ":", "?", "|");

    private static final Set<String> NO_TYPES = Set.of("if", "else", "while", "for", "return", "export");

    /** Old names of assertions, which their frameworks keep beside the new ones. */
    private static final Map<String, String> ALIASES = Map.of(
            "toBeCalled",
            "toHaveBeenCalled",
            "toBeCalledWith",
            "toHaveBeenCalledWith",
            "toBeCalledTimes",
            "toHaveBeenCalledTimes",
            "toThrowError",
            "toThrow",
            "assertEquals",
            "assertEqual",
            "to_not",
            "not_to");

    private static final Set<String> ASSERTERS = Set.of("Assert", "Assertions", "self", "static", "$this");
    private static final Set<String> MEMBER_SIGNS = Set.of(".", "::", "->");
    private static final Set<String> BEFORE_NAME = Set.of("new", "(", ",", "=", "return");

    private Spelling() {}

    static List<Token> plain(List<Token> head) {
        List<Token> tokens = withoutType(head);
        var plain = new ArrayList<Token>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean rootNamespace =
                    token.is("\\") && (i == 0 || tokens.get(i - 1).isIn(BEFORE_NAME));
            if (qualifiesAssertion(tokens, i) || opensEmptyConstructor(tokens, i)) {
                i++;
            } else if (!token.isIn(STYLE) && !rootNamespace) {
                plain.add(token.withText(plain(token)));
            }
        }
        return plain;
    }

    private static String plain(Token token) {
        return switch (token.type()) {
            case WORD -> ALIASES.getOrDefault(token.text(), token.text());
            case NUMBER ->
                token.text().toLowerCase(Locale.ROOT).replace("_", "").replaceFirst("^(\\d++\\.\\d+?)0+$", "$1");
            default -> token.text();
        };
    }

    private static boolean qualifiesAssertion(List<Token> tokens, int at) {
        return at + 2 < tokens.size()
                && tokens.get(at).isIn(ASSERTERS)
                && tokens.get(at + 1).isIn(MEMBER_SIGNS)
                && tokens.get(at + 2).text().startsWith("assert");
    }

    private static boolean opensEmptyConstructor(List<Token> tokens, int at) {
        return at > 1
                && at + 1 < tokens.size()
                && tokens.get(at - 2).is("new")
                && tokens.get(at).is("(")
                && tokens.get(at + 1).is(")");
    }

    /** A variable's declaration without its type, which stands before the name or after a colon. */
    private static List<Token> withoutType(List<Token> head) {
        int equals = 0;
        while (equals < head.size()
                && (head.get(equals).isWord() || head.get(equals).isIn(IN_TYPES))
                && !head.get(equals).isIn(NO_TYPES)) {
            equals++;
        }
        if (equals < 2 || equals == head.size() || !head.get(equals).is("=")) {
            return head;
        }
        int name = IntStream.range(1, equals)
                        .filter(i -> head.get(i).is(":"))
                        .findFirst()
                        .orElse(equals)
                - 1;
        boolean isMember =
                name > 0 && (head.get(name - 1).is(".") || head.get(name - 1).is(","));
        return isMember || !head.get(name).isWord()
                ? head
                : Stream.concat(Stream.of(head.get(name)), head.stream().skip(equals))
                        .toList();
    }
}
