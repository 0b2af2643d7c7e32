package sheldon.proof.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A statement, a declaration or an entry of a list, with the blocks that it holds. Layout leaves no trace in it. */
public final class SyntaxNode {

    /** What stands between two brackets, or is indented. A list holds values with commas between them, and not code. */
    public record Block(List<SyntaxNode> statements, boolean isList) {}

    /** Patterns see no more of a head, so that their time and stack stay small. */
    private static final int LONGEST_CODE = 600;

    private final List<SyntaxNode> annotations;
    private final List<Token> head;
    private final List<Block> blocks;
    private final String code;
    private final String text;
    private final String fingerprint;

    SyntaxNode(List<SyntaxNode> annotations, List<Token> head, List<Block> blocks) {
        this.annotations = List.copyOf(annotations);
        this.head = List.copyOf(head);
        this.blocks = List.copyOf(blocks);
        String whole = join(head, false);
        this.code = whole.length() > LONGEST_CODE
                ? whole.substring(0, LONGEST_CODE - 2) + whole.substring(whole.length() - 2)
                : whole;
        // A runner awaits an async test in every language but Python.
        this.text = join(whole.startsWith("async def") ? head : Spelling.plain(head), true);
        var all = new StringBuilder(text);
        annotations.forEach(annotation -> all.append('@').append(annotation.fingerprint));
        for (Block block : blocks) {
            all.append('\0');
            block.statements().forEach(inner -> all.append(inner.fingerprint).append('\n'));
        }
        this.fingerprint = all.toString();
    }

    public static List<SyntaxNode> parse(Syntax syntax, List<Token> tokens) {
        return new NodeParser(syntax, tokens).file();
    }

    /** Its decorators and attributes. */
    public List<SyntaxNode> annotations() {
        return annotations;
    }

    /** Its own tokens, with one sign for each block. */
    public List<Token> head() {
        return head;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public int line() {
        return head.get(0).line();
    }

    /** The head for patterns to match, with empty strings, and spaces only between words: {@code it("",()=>{})}. */
    public String code() {
        return code;
    }

    /** The head, to compare it. */
    public String text() {
        return text;
    }

    /** Equal for two statements that differ only in comments and layout. */
    public String fingerprint() {
        return fingerprint;
    }

    public Stream<SyntaxNode> children() {
        return blocks.stream().flatMap(block -> block.statements().stream());
    }

    public boolean matches(Pattern pattern) {
        return pattern.matcher(code).find();
    }

    /** Whether this statement or one at any depth inside it passes the test. */
    public boolean contains(Predicate<SyntaxNode> test) {
        return test.test(this) || children().anyMatch(child -> child.contains(test));
    }

    SyntaxNode withBody(List<SyntaxNode> body) {
        var longer = new ArrayList<>(head);
        longer.add(new Token(Token.Type.SIGN, "{}", line(), -1));
        var more = new ArrayList<>(blocks);
        more.add(new Block(body, false));
        return new SyntaxNode(annotations, longer, more);
    }

    private static String join(List<Token> tokens, boolean withStrings) {
        var joined = new StringBuilder();
        boolean afterWord = false;
        for (Token token : tokens) {
            boolean word = token.isWord() || token.type() == Token.Type.NUMBER;
            joined.append(word && afterWord ? " " : "");
            joined.append(
                    token.type() != Token.Type.STRING ? token.text() : withStrings ? '"' + token.text() + '"' : "\"\"");
            afterWord = word;
        }
        return joined.toString();
    }
}
