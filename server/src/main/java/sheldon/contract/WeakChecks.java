package sheldon.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/** The ways in which a check does not say what it seems to. They are warnings: only its author knows. */
final class WeakChecks {
    private static final Pattern SEPARATOR = Pattern.compile("&&|\\|\\||[;&\\n(){}`]");
    private static final Pattern ENDS_IN_ZERO = Pattern.compile(
            "(^|\\|\\||[;\\n]) ?((/usr)?(/bin/)?true|:|exit 0|(echo|printf)\\b[^;&|\\n]*+) ?;?$|[^&]&$");
    private static final Pattern STRICT = Pattern.compile("\\bset (-\\w*e|-o errexit)");
    private static final Pattern EXITS = Pattern.compile("\\bexit [1-9$_]");
    private static final Pattern SEQUENCE = Pattern.compile("[^&| ] ?[;\\n] ?\\S");
    private static final Pattern PREPARATION = Pattern.compile(
            "(?m)(^|(?<=;)) ?((set|export|cd) [^;&|\\n]*+|\\w++=(\\$\\(mktemp[^()]*+\\)|[^ ;\\n]*+)) ?[;\\n]");
    private static final Pattern HANDLES_FAILURE =
            Pattern.compile("\\b(if|for|while|until|case|exit)\\b|\\$\\?|<<|[{}]");
    private static final Pattern NEGATED_MIDWAY = Pattern.compile("(^|[;\\n]) ?! [^;&|\\n]*+[;\\n] ?\\S");

    private static final Pattern NO_COMMAND =
            Pattern.compile("(?i:manual|none|n/a|todo|tbd)|[A-Z][a-z]++(?: [\\w,]++){3,}+\\.?");

    private WeakChecks() {}

    static List<String> of(String check, boolean expectsOutput) {
        String bare = ShellScript.parse(check)
                .bare()
                .replaceAll("[<>]&|&>", ">")
                .replaceAll("[ \\t]+", " ")
                .replaceAll(" ?\\n\\s*+", "\n")
                .replaceAll("([&|])\\n", "$1 ")
                .strip();
        var warnings = new ArrayList<String>();
        if (!expectsOutput) {
            lostExitCode(bare).ifPresent(warnings::add);
        }
        if (!bare.contains("pipefail") && SEPARATOR.splitAsStream(bare).anyMatch(WeakChecks::hidesFailure)) {
            warnings.add("has a pipe that hides a failure on its left. Start with `set -o pipefail;`, or use"
                    + " `expect` in place of the pipe.");
        }
        if (endsInScreenshot(check)) {
            warnings.add(
                    "ends in a browser's --screenshot, which exits 0 even when nothing is listening. Assert on the page, as with Playwright.");
        }
        if (bare.matches("(?s).*[“”‘].*")) {
            warnings.add("has curly quotes, which bash takes for letters. Type straight ones.");
        }
        if (NO_COMMAND.matcher(check).matches()) {
            warnings.add(
                    "has words for its check, and bash would run them. Write a command, or use `manual: true` with no check.");
        }
        if (check.matches("`[^`]++`")) {
            warnings.add("is in backticks, so bash would run its output and lose its exit code. Remove them.");
        }
        return warnings;
    }

    private static Optional<String> lostExitCode(String bare) {
        boolean strict = STRICT.matcher(bare).find();
        Matcher zero = ENDS_IN_ZERO.matcher(bare);
        if (zero.find() && !EXITS.matcher(bare).find() && (zero.group().startsWith("||") || !strict)) {
            return Optional.of("cannot fail: it exits 0 whatever happens. Remove the part that hides the failure.");
        }
        if (strict) {
            return NEGATED_MIDWAY.matcher(bare).find()
                    ? Optional.of("has a `! command` whose failure `set -e` ignores. Join it to the next with &&.")
                    : Optional.empty();
        }
        return SEQUENCE.matcher(PREPARATION.matcher(bare).replaceAll("")).find()
                        && !HANDLES_FAILURE.matcher(bare).find()
                ? Optional.of("runs several commands, and only the last one's exit code counts. Join them with &&.")
                : Optional.empty();
    }

    private static boolean endsInScreenshot(String check) {
        List<ShellCommand> commands = ShellScript.parse(check).commands();
        return commands.stream()
                .reduce((earlier, later) -> later)
                .filter(last ->
                        last.name().matches("(?i).*(chrom|firefox|edge).*") && last.hasArgument("--screenshot(=.*)?"))
                .isPresent();
    }

    private static boolean hidesFailure(String pipeline) {
        String[] stages = pipeline.split("\\|", -1);
        return Arrays.stream(stages, 0, stages.length - 1)
                .anyMatch(stage -> !stage.matches(" ?(! )?(echo|printf)\\b.*"));
    }
}
