package sheldon.proof.source;

import java.util.Optional;
import java.util.regex.Pattern;

/** Tells from the words before an opening brace what the braces hold. */
final class BraceHeader {
    private static final Pattern BEFORE_DATA =
            Pattern.compile("(?s).*(?:[=:,<&?]|\\s\\||\\b(?:return|import|export|const|let|var|default|use))");
    private static final Pattern LAMBDA = Pattern.compile("(?s).*(?:=>|->|\\|)");
    private static final Pattern CASES = Pattern.compile("(?s).*(?<!\\.)\\b(?:match|when)\\b.*");
    private static final Pattern BRANCH = Pattern.compile(
            "(?s)(?:.*[\\s=:])?(?:if|else|elsif|elseif|unless|for|foreach|while|do|loop|try|catch|finally|switch|select|guard|synchronized\\s*\\(\\)|(?:using|lock)\\s*\\(\\)|unsafe$|static$)(?![\\w$]).*");
    private static final Pattern FUNCTION_WORD =
            Pattern.compile("(?s).*(?<![.\\w$])(?:function|func|fn|fun|def|sub)\\b.*");
    private static final Pattern TYPE_WORD = Pattern.compile(
            "(?s).*(?<![.\\w$])(?:class|interface|enum|record|struct|union|impl|trait|object|namespace|mod|extension|protocol|extern)(?:\\s+[\\w\"].*|<.*)?");
    private static final Pattern SIGNATURE = Pattern.compile(
            "(?s)(?!.*\\bnew\\b).*[\\w>\\]=]\\s*\\(\\)(?:\\s*(?::|->|throws\\b|where\\b).*|[\\s\\w*]*)");

    private BraceHeader() {}

    /**
     * Empty for data.
     *
     * @param inside the bracket that is open around the header, or a space
     */
    static Optional<Body.Kind> kind(String text, Statement statement, Language language, char inside) {
        String header = withoutArguments(text).strip();
        boolean inFunction = statement.function().isPresent();
        if (header.isEmpty()) {
            return inside == ' ' && inFunction ? Optional.of(Body.Kind.BRANCH) : Optional.empty();
        }
        if (LAMBDA.matcher(header).matches() && (language == Language.RUST || !header.endsWith("|"))) {
            return Optional.of(inFunction ? Body.Kind.BRANCH : Body.Kind.FUNCTION);
        }
        // gofmt leaves no space before a literal's brace, and Perl none before a subscript's.
        if (BEFORE_DATA.matcher(header).matches()
                || (language.isOneOf(Language.GO, Language.PERL) && text.matches("(?s).*[^\\s)]"))
                || (language.isOneOf(Language.RUST, Language.KOTLIN, Language.SCALA, Language.PHP)
                        && CASES.matcher(header).matches()
                        && !FUNCTION_WORD.matcher(header).matches())) {
            return Optional.empty();
        }
        if (FUNCTION_WORD.matcher(header).matches() && !language.isOneOf(Language.JAVA, Language.C, Language.CSHARP)) {
            return Optional.of(Body.Kind.FUNCTION);
        }
        boolean returnsStruct = language == Language.C && header.contains("()");
        if ((TYPE_WORD.matcher(header).matches() && !returnsStruct) || isEnumConstant(statement)) {
            return Optional.of(Body.Kind.MEMBERS);
        }
        if (BRANCH.matcher(header).matches()) {
            return Optional.of(header.contains("switch") && inside != ' ' ? Body.Kind.MEMBERS : Body.Kind.BRANCH);
        }
        boolean needsNoWord = language.isOneOf(
                Language.JAVA, Language.C, Language.CSHARP, Language.JAVASCRIPT, Language.DART, Language.GROOVY);
        boolean isMember = statement.parent != null && statement.parent.kind == Body.Kind.MEMBERS;
        boolean compactConstructor = language == Language.JAVA && isMember && header.matches("(?:\\w+ )?[A-Z]\\w*");
        return compactConstructor
                        || (needsNoWord
                                && (inside == '{' || isMember || !inFunction)
                                && SIGNATURE.matcher(header).matches())
                ? Optional.of(Body.Kind.FUNCTION)
                : Optional.empty();
    }

    private static boolean isEnumConstant(Statement statement) {
        return statement.parent != null
                && statement.parent.statements.isEmpty()
                && statement.parent.header.matches("(?s).*\\benum\\s.*");
    }

    /** With nothing between its outer parentheses. */
    static String withoutArguments(String header) {
        var kept = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < header.length(); i++) {
            char c = header.charAt(i);
            depth -= c == ')' && depth > 0 ? 1 : 0;
            if (depth == 0) {
                kept.append(c);
            }
            depth += c == '(' ? 1 : 0;
        }
        return kept.toString();
    }
}
