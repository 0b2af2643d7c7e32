package sheldon.proof.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a family of languages writes comments and strings. */
enum Lexicon {
    C(Part.SLASHES, Part.TRIPLE + "|@\"(?:[^\"]++|\"\")*+\"|" + Part.DOUBLE + "|" + Part.CHARACTER),
    GO(Part.SLASHES, "`[^`]*+`|" + Part.DOUBLE + "|" + Part.CHARACTER),
    RUST(Part.SLASHES, "\\bb?r(?<hashes>#*+)\"(?s:.*?)\"\\k<hashes>|" + Part.LONG_DOUBLE + "|" + Part.CHARACTER),
    SCRIPT(Part.SLASHES + "|\\A#!.*+", Part.TEMPLATE + "|" + Part.REGEX + "|" + Part.QUOTED),
    PHP(Part.SLASHES + "|#(?!\\[).*+|<\\?php|\\?>", Part.LONG_QUOTED),
    PYTHON(
            "#.*+",
            "(?:\\b[rRbBuUfF]{1,2})?(?:" + Part.TRIPLE + "|" + Part.TRIPLE.replace('"', '\'') + "|" + Part.QUOTED
                    + ")"),
    SHELL("(?<![^\\s;])#.*+", Part.HEREDOC + "|\\\\[^\\n]|'[^']*+'|" + Part.LONG_DOUBLE),
    HASH(
            "(?<!\\$)#(?!\\{).*+|(?ms:^=(?:begin|pod|head\\d).*?^=(?:end|cut))",
            Part.HEREDOC + "|" + Part.TRIPLE + "|" + Part.REGEX + "|" + Part.QUOTED),
    DASHES("--\\[\\[(?s:.*?)]]|\\{-(?s:.*?)-}|--.*+", "\\[\\[(?s:.*?)]]|" + Part.QUOTED),
    SEMICOLON(";.*+", Part.LONG_DOUBLE),
    PERCENT("%.*+", Part.DOUBLE),
    ML("\\(\\*(?!\\))(?s:.*?)\\*\\)|//.*+", Part.DOUBLE);

    /** Stands for each character of a string in a mask. */
    static final char TEXT = '"';

    private final Pattern notCode;

    Lexicon(String comment, String string) {
        this.notCode = Pattern.compile("(?<comment>" + comment + ")|" + string);
    }

    /** The text with its comments blank and its strings filled in, so that neither can pass for code. */
    String mask(String text) {
        char[] mask = text.toCharArray();
        for (Matcher found = notCode.matcher(text); found.find(); ) {
            boolean comment = found.start("comment") >= 0;
            for (int i = found.start(); i < found.end(); i++) {
                mask[i] = !comment ? TEXT : mask[i] == '\n' ? '\n' : ' ';
            }
        }
        return new String(mask);
    }

    /** Every repeat is possessive or over single characters, so that a long string cannot overflow the stack. */
    private static final class Part {
        static final String SLASHES = "//.*+|/\\*(?s:.*?)\\*/";
        static final String DOUBLE = "\"(?:[^\"\\\\\\n]++|\\\\(?s:.))*+\"";
        static final String QUOTED = DOUBLE + "|" + DOUBLE.replace('"', '\'');
        static final String LONG_DOUBLE = "\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"";
        static final String LONG_QUOTED = LONG_DOUBLE + "|" + LONG_DOUBLE.replace('"', '\'');
        static final String TRIPLE = "\"\"\"(?:[^\"\\\\]++|\\\\(?s:.)|\"(?!\"\"))*+\"\"\"";
        static final String CHARACTER = "'(?:[^'\\\\\\n]|\\\\.[^'\\n]{0,8})'";
        static final String TEMPLATE = "`(?:[^`\\\\$]++|\\\\(?s:.)|\\$\\{(?:[^`{}]++|`[^`]*+`|\\{[^{}]*+})*+}|\\$)*+`";
        static final String REGEX = "(?=/)(?<=[=~(,:!&|?;{\\[]\\s{0,20}|return |=> )/(?![*/>])"
                + "(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^]\\\\\\n]++|\\\\.)*+])++/";
        static final String HEREDOC = "(?<!<)<<[-~]?\\h?['\"]?(?<word>[A-Z_]++)['\"]?(?s:.*?)\\n\\h*+\\k<word>\\b";

        private Part() {}
    }
}
