package sheldon.proof.testcode;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheldon.proof.syntax.SyntaxNode;
import sheldon.proof.syntax.Token;

/** The names that statements declare. */
final class Names {
    private static final Pattern TYPE =
            Pattern.compile("^(?:[\\w()]+ ){0,5}(?:class|object|struct|interface|enum|trait|record|type) (\\w+)");
    private static final Pattern FUNCTION = Pattern.compile(
            "^(?:\\w++ |pub\\(\\w++\\)){0,4}?(?:def (?:self\\.)?|function[ *]|fn |fun |func(?: |\\([^()]*\\))|macro_rules!)([\\w$]+)|^#define (\\w+)"
                    + "|^(?!(?:if|for|foreach|while|switch|catch|try|else|with|using|return|await|new|throw|do|match|when|go|defer)\\b)"
                    + "(?:[\\w<>\\[\\],.?*&: ]{1,200}[ >\\]*&?](\\w+)\\(.*\\)[\\w ,.]*(?:\\{}$|=>)|(\\w+)\\(\\)\\{}$)");
    private static final Pattern VARIABLE = Pattern.compile(
            "^(?:[\\w<>\\[\\],.?*& ]{0,200}?[ >\\]*&?])??([\\w$]+)(?:,[\\w,]+)?(?::[^=(]{1,100})?:?=(?!=)"
                    + "|^(?:let|var|val|private|protected)\\b[^=(]*?([\\w$]+)(?::.*)?$|^let!?\\(:(\\w+)\\)");
    private static final Pattern CONTROL = Pattern.compile("^(?:if|for|while|return|assert|with)\\b");

    private Names() {}

    static Optional<String> ofType(SyntaxNode statement) {
        return find(TYPE, statement);
    }

    static Optional<String> ofFunction(SyntaxNode statement) {
        return find(FUNCTION, statement);
    }

    /** Also where it only assigns to the variable. */
    static Optional<String> ofVariable(SyntaxNode statement) {
        return statement.matches(CONTROL) ? Optional.empty() : find(VARIABLE, statement);
    }

    static Optional<String> declaredBy(SyntaxNode statement) {
        return ofType(statement).or(() -> ofFunction(statement)).or(() -> ofVariable(statement));
    }

    /** The name of a test or a suite: that of its function, its first string, or else all of its head. */
    static String title(SyntaxNode statement) {
        return ofType(statement)
                .or(() -> ofFunction(statement))
                .or(() -> statement.head().stream()
                        .filter(token -> token.type() == Token.Type.STRING)
                        .map(Token::text)
                        .findFirst())
                .orElse(statement.text());
    }

    private static Optional<String> find(Pattern pattern, SyntaxNode statement) {
        Matcher found = pattern.matcher(statement.code());
        return found.lookingAt()
                ? IntStream.rangeClosed(1, found.groupCount())
                        .mapToObj(found::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                : Optional.empty();
    }
}
