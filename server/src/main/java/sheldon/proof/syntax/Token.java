package sheldon.proof.syntax;

import java.util.Set;

/**
 * A word, number, string or sign.
 *
 * @param text of a string, what is between its quotes
 * @param indent its column if it is the first on its line, else -1
 */
public record Token(Type type, String text, int line, int indent) {
    /** A block stands in its statement as one sign, {@code {}} or {@code []}. */
    public enum Type {
        WORD,
        NUMBER,
        STRING,
        SIGN
    }

    /** Never true of a string. */
    public boolean is(String code) {
        return type != Type.STRING && text.equals(code);
    }

    public boolean isIn(Set<String> codes) {
        return type != Type.STRING && codes.contains(text);
    }

    public boolean isWord() {
        return type == Type.WORD;
    }

    public boolean isLiteral() {
        return type == Type.STRING || type == Type.NUMBER;
    }

    public Token withText(String other) {
        return new Token(type, other, line, indent);
    }

    boolean startsLine() {
        return indent >= 0;
    }
}
