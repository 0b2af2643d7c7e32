package sheldon.proof.probe;

import java.util.Arrays;
import java.util.regex.Pattern;
import sheldon.proof.CheckResult;
import sheldon.proof.source.Language;

/** Tells a check that ran the code from one that only read it. Only the first can notice what the code does. */
final class BuildFailures {
    private static final Pattern REFUSED = Pattern.compile(String.join(
            "|",
            "\\.(?:java|kt|scala|groovy):\\d+: error",
            "COMPILATION ERROR",
            "Compilation (?:failure|failed)",
            "error: compilation failed",
            "\\.\\w+:\\d+:\\d+: (?:fatal )?error",
            "undefined reference to",
            "could not compile",
            "error\\[E\\d+]",
            "\\[build failed]",
            "\\.go:\\d+:\\d+: ",
            "error.{0,16} (?:TS|CS)\\d+",
            "\\b(?:Indentation|Tab)Error\\b",
            "SyntaxError: (?!.*JSON)",
            "syntax error",
            "Parse error",
            "ImportError: cannot import name",
            "NameError: name",
            "does not provide an export named",
            "format violations",
            "Checkstyle violation",
            "would reformat",
            "Code style issues",
            "\\d+ problems? \\(\\d+ error",
            "\\.py:\\d+:\\d+: [A-Z]+\\d{3}"));
    private static final Pattern RAN = Pattern.compile("(?m)(?:: |^)" + Language.MARK);
    private static final Pattern ONLY_READS =
            Pattern.compile("(?:(?:npx|uvx|(?:uv|poetry) run|python3? -m|bundle exec|\\S*/)\\s*)?"
                    + "(?:ruff|flake8|pylint|mypy|pyright|black|isort|eslint|prettier|biome|xo|standard|shellcheck|shfmt|rubocop|gofmt|golangci-lint|go vet"
                    + "|cargo (?:clippy|fmt)|tsc\\b.*--noEmit|(?:make|(?:npm|pnpm|yarn)(?: -s)?(?: run)?(?: -s)?) (?:lint|format|fmt|typecheck|type-check)[\\w:-]*"
                    + "|mvnw?(?: -\\S+)* (?:spotless|checkstyle):check$)(?: [^;|&\\n]*)?");
    private static final Pattern BUILDS = Pattern.compile(
            "(?<![\\w./-])(?:\\./)?(?:g?make|cmake|ninja|tsc|javac|kotlinc|gcc|g\\+\\+|cc|c\\+\\+|clang|rustc|cargo|mvnw?|gradlew?|ant|dotnet|build(?:\\.\\w+)?|compile|install|webpack|esbuild|rollup|cp)(?![\\w./-])");

    private BuildFailures() {}

    /** Whether a red check was stopped by a compiler or a linter, before it ran the change. */
    static boolean stopped(CheckResult red, CheckResult green) {
        String output = red.stdout() + "\n" + red.stderr();
        String usual = green.stdout() + "\n" + green.stderr();
        return !RAN.matcher(output).find()
                && REFUSED.matcher(output).results().anyMatch(found -> !usual.contains(found.group()));
    }

    /** Whether a command is nothing but linters, formatters and type checkers. */
    static boolean onlyReads(String command) {
        return Arrays.stream(command.strip().split("\\s*&&\\s*", -1)).allMatch(ONLY_READS.asMatchPredicate());
    }

    /** Whether a command may build what a later check runs. */
    static boolean builds(String command) {
        return BUILDS.matcher(command).find() && !onlyReads(command);
    }
}
