package sheldon.proof.source;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's text and its statements. Lines count from 1, and positions are indexes into the text. */
public final class CodeFile {
    private static final Pattern NAME = Pattern.compile(
            "(?:\\b(?:class|interface|enum|record|struct|trait|object|module|type)\\s+([\\w$]+))|([\\w$.?!-]+)\\s*(?:<[^(]*>)?\\s*(?:\\(|=|:[^=(]*=|$)");

    public final Language language;
    public final String text;
    /** The text with its comments blank, and a double quote for each character of a string. */
    public final String mask;

    public final List<Statement> top;
    private final int[] lineStarts;

    public CodeFile(Language language, String text) {
        this.language = language;
        this.text = text;
        this.mask = language.lexicon.mask(text);
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
        this.top = switch (language.layout) {
            case BRACES, BRACES_AND_LINES -> new BraceParser(mask, language).parse();
            case INDENTED -> new IndentParser(mask, language).parse();
            case UNKNOWN -> List.of();
        };
        top.forEach(this::findPurpose);
        if (language == Language.C) {
            TestSections.within(this).forEach(statement -> statement.purpose = Purpose.TEST);
        }
    }

    private void findPurpose(Statement statement) {
        statement.inner().forEach(this::findPurpose);
        statement.purpose = Purpose.of(statement, code(statement), language);
    }

    public Stream<Statement> statements() {
        return top.stream().flatMap(Statement::withInner);
    }

    /** A statement without its comments and strings. */
    public String code(Statement statement) {
        return mask.substring(statement.start, statement.end);
    }

    /** A definition's name, after those of the definitions around it. */
    public String name(Statement definition) {
        String header = BraceHeader.withoutArguments(definition.bodies.get(0).header)
                .replaceAll("@[\\w.]+(?:\\(\\))?|#\\[[^]]*]|^func\\s*\\(\\)|\\bpub\\(\\)", "")
                .strip();
        Matcher name = NAME.matcher(header);
        String own = header.startsWith("impl") || !name.find() ? header : name.group(name.group(1) == null ? 2 : 1);
        return definition
                .around()
                .map(body -> body.owner)
                .filter(owner -> owner.defines)
                .findFirst()
                .map(owner -> name(owner) + "." + own)
                .orElse(own);
    }

    public int lineOf(int position) {
        int found = Arrays.binarySearch(lineStarts, position);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int lineCount() {
        return lineStarts.length;
    }

    /** Where a line begins; the end of the text for a line after the last. */
    public int startOf(int line) {
        return line > lineStarts.length ? text.length() : lineStarts[line - 1];
    }

    public String lineEnd() {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }
}
