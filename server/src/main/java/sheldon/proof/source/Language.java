package sheldon.proof.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The programming languages that Sheldon knows, and how to fail in each. A failure stands behind a condition that is
 * always true, so that no compiler calls the code after it unreachable. It is of a kind that programs do not catch.
 */
public enum Language {
    PYTHON(
            "py pyw",
            "python pypy",
            Lexicon.PYTHON,
            Layout.INDENTED,
            "raise BaseException(\"%s\")",
            "if __name__:\n    raise BaseException(\"%s\")"),
    JAVASCRIPT(
            "js mjs cjs jsx ts mts cts tsx",
            "node deno bun",
            Lexicon.SCRIPT,
            Layout.BRACES_AND_LINES,
            "if (Math.PI) throw new Error(\"%s\");",
            "if (Math.PI) throw new Error(\"%s\");"),
    SHELL(
            "sh bash zsh ksh bats",
            "sh bash dash zsh ksh",
            Lexicon.SHELL,
            Layout.INDENTED,
            ": \"${SHELDON_PROBE?%s}\"",
            ": \"${SHELDON_PROBE?%s}\""),
    RUBY(
            "rb rake",
            "ruby",
            Lexicon.HASH,
            Layout.INDENTED,
            "raise Exception, '%s' if Process.pid",
            "raise Exception, '%s' if Process.pid"),
    LUA("lua", "lua luajit", Lexicon.DASHES, Layout.INDENTED, "error(\"%s\")", "error(\"%s\")"),
    PHP(
            "php",
            "php",
            Lexicon.PHP,
            Layout.BRACES,
            "if (\\PHP_VERSION) { throw new \\Error('%s'); }",
            "if (\\PHP_VERSION) { throw new \\Error('%s'); }"),
    PERL("pl pm", "perl", Lexicon.HASH, Layout.BRACES, "die '%s' if $$;", "die '%s' if $$;"),
    R("r", "Rscript", Lexicon.HASH, Layout.BRACES_AND_LINES, "stop(\"%s\");", "stop(\"%s\")"),
    JAVA("java", "", Lexicon.C, Layout.BRACES, "if (true) throw new Error(\"%s\");", null),
    GROOVY("groovy", "groovy", Lexicon.SCRIPT, Layout.BRACES_AND_LINES, "if (true) throw new Error('%s');", null),
    KOTLIN("kt", "", Lexicon.C, Layout.BRACES_AND_LINES, "if (System.nanoTime() != 0L) throw Error(\"%s\");", null),
    SCALA(
            "scala",
            "",
            Lexicon.C,
            Layout.BRACES_AND_LINES,
            "if (System.nanoTime() != 0L) throw new Error(\"%s\");",
            null),
    CSHARP(
            "cs",
            "",
            Lexicon.C,
            Layout.BRACES,
            "if (System.Environment.ProcessorCount > 0) throw new System.Exception(\"%s\");",
            null),
    GO("go", "", Lexicon.GO, Layout.BRACES_AND_LINES, "if true {\n\tpanic(\"%s\")\n}", null),
    RUST("rs", "", Lexicon.RUST, Layout.BRACES, "if true {\n    panic!(\"%s\");\n}", null),
    C("c h cc cpp cxx hh hpp hxx m mm", "", Lexicon.C, Layout.BRACES, "__builtin_abort(); /* %s */", null),
    SWIFT("swift", "", Lexicon.C, Layout.BRACES_AND_LINES, "precondition(Int.random(in: 0...1) < 0, \"%s\");", null),
    DART("dart", "", Lexicon.SCRIPT, Layout.BRACES, "if (DateTime.now().year > 0) throw StateError('%s');", null),
    JULIA("jl", "julia", Lexicon.HASH, Layout.UNKNOWN, null, "error(\"%s\")"),
    TCL("tcl", "tclsh wish", Lexicon.HASH, Layout.UNKNOWN, null, "error \"%s\""),
    AWK("awk", "awk gawk", Lexicon.HASH, Layout.UNKNOWN, null, "BEGIN { exit 97 } # %s"),
    OTHER_WITH_HASH(
            "ex exs nim cr ps1 psm1 coffee fish gd sed", "elixir pwsh fish", Lexicon.HASH, Layout.UNKNOWN, null, null),
    OTHER_WITH_SLASHES("vue svelte astro zig d sol gleam", "", Lexicon.SCRIPT, Layout.UNKNOWN, null, null),
    OTHER_WITH_DASHES("hs elm purs adb", "runghc", Lexicon.DASHES, Layout.UNKNOWN, null, null),
    LISP("clj cljs cljc lisp el scm rkt", "bb racket guile", Lexicon.SEMICOLON, Layout.UNKNOWN, null, null),
    ERLANG("erl", "escript", Lexicon.PERCENT, Layout.UNKNOWN, null, null),
    ML("ml fs fsx", "ocaml", Lexicon.ML, Layout.UNKNOWN, null, null);

    /** Stands in every failure, so that whoever comes upon one knows where it is from. */
    public static final String MARK = "broken on purpose by a Sheldon probe";

    private static final Pattern INTERPRETER = Pattern.compile("#!\\h*\\S*/(?:env\\h+(?:-\\S+\\h+)*)?([A-Za-z]+)");

    /** What ends a statement and what makes a block. */
    enum Layout {
        BRACES,
        BRACES_AND_LINES,
        INDENTED,
        UNKNOWN
    }

    private final String extensions;
    private final String interpreters;
    final Lexicon lexicon;
    final Layout layout;
    private final @Nullable String failure;
    private final @Nullable String failureOnLoad;

    Language(
            String extensions,
            String interpreters,
            Lexicon lexicon,
            Layout layout,
            @Nullable String failure,
            @Nullable String failureOnLoad) {
        this.extensions = extensions;
        this.interpreters = interpreters;
        this.lexicon = lexicon;
        this.layout = layout;
        this.failure = failure;
        this.failureOnLoad = failureOnLoad;
    }

    public static Optional<Language> ofPath(String path) {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(language -> path.contains(".") && lists(language.extensions, extension))
                .findFirst();
    }

    /** The language that a script's first line names. */
    public static Optional<Language> ofScript(String text) {
        Matcher line = INTERPRETER.matcher(text);
        return line.lookingAt()
                ? Arrays.stream(values())
                        .filter(language -> lists(language.interpreters, line.group(1)))
                        .findFirst()
                : Optional.empty();
    }

    /** A statement that fails, for use inside a function. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure).map(text -> text.replace("%s", MARK));
    }

    /** A statement that fails, for the top of a file; empty where a file does not run from its top. */
    public Optional<String> failureOnLoad() {
        return Optional.ofNullable(failureOnLoad).map(text -> text.replace("%s", MARK));
    }

    /** The text without the failures that a probe put into it. */
    public static String withoutFailures(String text) {
        String failures = Arrays.stream(values())
                .flatMap(language -> Stream.concat(language.failureOnLoad().stream(), language.failure().stream()))
                .map(failure -> Pattern.compile("\\s+")
                        .splitAsStream(failure)
                        .map(Pattern::quote)
                        .collect(Collectors.joining("\\s+")))
                .collect(Collectors.joining("|"));
        return text.replaceAll("(?m)^\\h*(?:" + failures + ")\\r?\\n|(?:" + failures + ")(?:;? |\\r?\\n\\h*)", "");
    }

    public boolean isOneOf(Language... languages) {
        return Arrays.asList(languages).contains(this);
    }

    private static boolean lists(String words, String word) {
        return !word.isEmpty() && List.of(words.split(" ", -1)).contains(word);
    }
}
