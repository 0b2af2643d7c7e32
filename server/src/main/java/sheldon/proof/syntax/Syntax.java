package sheldon.proof.syntax;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Languages, grouped by how they write comments, strings and the end of a statement. */
public enum Syntax {
    JAVA("java dart zig"),
    C("c cc cpp cxx h hh hpp m mm"),
    CSHARP("cs"),
    PHP("php pl pm t"),
    RUST("rs"),
    JAVASCRIPT("js jsx mjs cjs ts tsx mts cts vue svelte"),
    GO("go"),
    KOTLIN("kt kts scala groovy swift"),
    PYTHON("py pyi"),
    RUBY("rb ex exs lua"),
    SHELL("sh bash zsh bats feature");

    private final String extensions;

    Syntax(String extensions) {
        this.extensions = " " + extensions + " ";
    }

    public static Optional<Syntax> of(String path) {
        String extension = path.substring(path.lastIndexOf('.') + 1);
        return Arrays.stream(values())
                .filter(syntax -> path.contains(".")
                        && !extension.contains(" ")
                        && syntax.extensions.contains(" " + extension + " "))
                .findFirst();
    }

    /** The language of a script, by its first line. */
    public static Optional<Syntax> ofScript(String text) {
        String first = text.startsWith("#!") ? text.lines().findFirst().orElseThrow() : "";
        return Stream.of("python py", "node js", "ruby rb", "perl pl", "bats sh", "sh sh")
                .map(pair -> pair.split(" ", 2))
                .filter(pair -> first.contains(pair[0]))
                .findFirst()
                .flatMap(pair -> of("." + pair[1]));
    }

    /** These also have {@code #} comments. Ruby and shell need no indentation, but nearly all code has it. */
    boolean nestsByIndent() {
        return this == PYTHON || this == RUBY || this == SHELL;
    }

    boolean needsSemicolons() {
        return this == JAVA || this == C || this == CSHARP || this == PHP || this == RUST;
    }

    /** Whether a second function of one name replaces the first, where others refuse it or overload it. */
    public boolean allowsRedefinition() {
        return nestsByIndent() || this == JAVASCRIPT;
    }
}
