package sheldon.proof.source;

import java.util.regex.Pattern;

/** What a statement is for, as far as its words tell. */
public enum Purpose {
    IMPORT,
    LOGGING,
    /** Changes nothing that runs: a docstring, a type, a version number, a list of exports. */
    NOTE,
    /** A test that stands in a source file. */
    TEST,
    /** A named function or type. */
    DEFINITION,
    /** No statement may stand before it, or it does nothing: a case label, {@code super(...)}, {@code pass}. */
    FIXED,
    /** Throws, or returns an error. */
    FAILURE,
    /** Prints to standard output: a program's result, or more logging. */
    PRINT,
    OTHER;

    private static final Pattern IMPORTS = Pattern.compile(
            "(?s)(?:@\\w+\\s+)?(?:import\\b(?!\\s*[.=]|\\(\")|from\\s+\\S+\\s+import\\b|package\\s+\\w"
                    + "|(?:pub(?:\\(\\w+\\))?\\s+)?(?:use\\s+[\\w\\\\:{]|mod\\s+\\w+;|extern\\s+crate\\b)|(?:global\\s+)?using\\s+(?!var\\b)[\\w. =]+;"
                    + "|#\\s*(?:include|import|pragma)\\b|namespace\\s+[\\w\\\\.]+;|declare\\s*\\(|(?:require(?:_relative|_once)?|library)\\b[\\s(]*[\"\\w]+\\)?;?$"
                    + "|(?:const|let|var|local)\\s[^=]+=\\s*require\\s*\\(?\"+\\)?[\\w.]*;?$|export\\s+(?:type\\s+)?[{*]).*");
    private static final String LEVEL =
            "(?i:trace|debug|info|notice|warn|warning|error|exception|critical|severe|fine[rst]*|verbose|log\\w*|print)";
    private static final Pattern LOGS =
            Pattern.compile("(?s)(?:(?:[\\w$]+(?:\\.|->|::))*[_$@]*(?i:log|\\w*logger|logging|slog|tracing|logrus)"
                    + "(?:\\.|->|::)" + LEVEL
                    + "(?:f|ln|w)?\\b|console\\.(?:debug|trace|info|warn|error|time\\w*)\\b|warnings\\.warn\\b"
                    + "|(?:trace|debug|info|warn|error|eprintln|eprint|dbg)!|(?:log|debug)\\s*\\(|System\\.err\\.|(?:sys|process)\\.stderr\\.write"
                    + "|print\\(.*file\\s*=\\s*sys\\.stderr|(?:fprintf|fmt\\.Fprint\\w*)\\((?:stderr|os\\.Stderr)|(?:echo|printf)\\s[^\\n]*>&2$"
                    + "|logging\\.basicConfig|[^=(]*=\\s*[\\w.]*[gG]etLogger\\().*");
    private static final Pattern NOTES = Pattern.compile(
            "(?s)[\"\\s]+;?|(?:[\\w ]+ )?(?i:_*version(?:_info)?_*)\\s*(?::[^=]+)?=\\s*[\"(\\d., )]+;?"
                    + "|__all__\\b.*|module\\.exports\\s*=\\s*\\{[\\w\\s,:$]*};?|(?:module\\.)?exports\\.\\w+\\s*=\\s*[A-Za-z_]\\w*;?"
                    + "|if\\s+(?:\\w+\\.)?TYPE_CHECKING\\b.*|@\\w*\\.?overload\\b.*|\\w+\\s*=\\s*(?:\\w+\\.)?TypeVar\\(.*");
    private static final Pattern SCRIPT_TYPES =
            Pattern.compile("(?s)(?:export\\s+)?(?:declare\\s+\\w|interface\\s+\\w|type\\s+\\w).*");
    private static final Pattern PROTOTYPE =
            Pattern.compile("\\w[\\w\\s*]*[\\s*]\\w+\\s*\\((?!\\d)[\\w\\s*,.\\[\\]]*\\);");
    /** Says how a value looks in a log or a debugger. */
    private static final Pattern DEBUG_TEXT = Pattern.compile("^def (?:__repr__|inspect)\\b|^impl\\b.*\\bDebug for\\b");

    private static final Pattern TESTS =
            Pattern.compile("(?s)(?:#\\[[^]]*]\\s*)*#\\[(?:cfg\\(test\\)|(?:\\w+::)?test\\b).*");
    private static final Pattern FIXTURES = Pattern.compile(
            "(?s)(?:case|default|else|global|nonlocal|fallthrough)\\b(?!\\s*[=.]).*|(?:super|this)\\s*\\(.*|pass|\\.\\.\\.|;;|:|#.*");
    private static final Pattern FAILS = Pattern.compile(
            "(?s)(?:throw|raise|die|croak|abort|assert\\w*|(?:panic|unreachable|bail)!?|(?:parser\\.)?error|stop|log\\.Fatal\\w*)\\b(?!\\s*[=.]).*"
                    + "|(?:\\w+\\.)?[eE]xit\\b[\\s(]*[^\\s(0);].*|process\\.exitCode\\s*=.*|(?:return\\s+)?(?:Err\\(|(?:Promise\\.)?reject\\().*"
                    + "|return\\b.*\\b(?:err|Err[A-Z]\\w*|errors\\.New\\(.*|fmt\\.Errorf\\(.*|NotImplemented)\\)?;?");
    private static final Pattern PRINTS = Pattern.compile(
            "(?s)(?:print|println!?|printf|puts|echo|console\\.log|System\\.out\\.\\w+|fmt\\.Print\\w*|Console\\.Write\\w*)\\b.*");

    /** Whether it is never probed. */
    public boolean isQuiet() {
        return this == IMPORT || this == LOGGING || this == NOTE || this == TEST;
    }

    /** The purposes of the statements inside it are known already. */
    static Purpose of(Statement statement, String code, Language language) {
        if (language == Language.RUST && TESTS.matcher(code).matches()) {
            return TEST;
        }
        if ((NOTES.matcher(code).matches() && !(code.startsWith("\"") && isValue(language)))
                || (language == Language.JAVASCRIPT
                        && SCRIPT_TYPES.matcher(code).matches())
                || (language == Language.C
                        && statement.parent == null
                        && PROTOTYPE.matcher(code).matches())) {
            return NOTE;
        }
        if (statement.defines) {
            return DEBUG_TEXT.matcher(statement.bodies.get(0).header).find() ? LOGGING : DEFINITION;
        }
        if (!statement.bodies.isEmpty()) {
            boolean onlyLogs = code.matches("(?s)if\\b.*")
                    && statement.inner().findAny().isPresent()
                    && statement.inner().allMatch(inner -> inner.purpose == LOGGING);
            return onlyLogs
                    ? LOGGING
                    : language != Language.SHELL && FIXTURES.matcher(code).matches() ? FIXED : OTHER;
        }
        if (IMPORTS.matcher(code).matches()) {
            return IMPORT;
        }
        return LOGS.matcher(code).matches()
                ? LOGGING
                : FIXTURES.matcher(code).matches()
                        ? FIXED
                        : FAILS.matcher(code).matches()
                                ? FAILURE
                                : PRINTS.matcher(code).matches() ? PRINT : OTHER;
    }

    /** Elsewhere a string that stands alone is a function's result, or a command. */
    private static boolean isValue(Language language) {
        return !language.isOneOf(Language.PYTHON, Language.JAVASCRIPT);
    }
}
