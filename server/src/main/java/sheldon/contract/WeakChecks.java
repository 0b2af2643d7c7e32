package sheldon.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a check stays green when it should not. They are warnings: only its author knows. */
final class WeakChecks {
    private static final Pattern ALWAYS_ZERO =
            Pattern.compile("(^|\\|\\||[;\\n])\\s*(true|:|exit 0|(echo|printf)\\b[^;&|\\n]*)\\s*;?$|[^&]&$");
    private static final Pattern PIPE = Pattern.compile("(^|[;&|(\\n])\\s*([^\\s;&|(]+)[^;|\\n]*(?<!\\|)\\|(?!\\|)");
    private static final Set<String> HARMLESS_SOURCES = Set.of("echo", "printf");
    private static final Pattern SEQUENCE = Pattern.compile("[^&|\\s]\\s*[;\\n]\\s*\\S");
    private static final Pattern HANDLES_FAILURE =
            Pattern.compile("\\bset -\\w*e|\\b(if|for|while|until|case|exit)\\b|\\$\\?|<<|[{}]");

    private WeakChecks() {}

    static List<String> of(String check, boolean expectsOutput) {
        String bare = Commands.withoutQuoted(check).strip();
        boolean strict = bare.matches("(?s).*\\bset -\\w*e.*");
        var warnings = new ArrayList<String>();
        Matcher zero = ALWAYS_ZERO.matcher(bare);
        boolean masked =
                zero.find() && (zero.group().startsWith("||") || !(strict || bare.matches("(?s).*\\bexit [1-9$].*")));
        if (masked && !expectsOutput) {
            warnings.add("cannot fail: it exits 0 whatever happens. Remove the part that hides the failure.");
        } else if (!expectsOutput
                && SEQUENCE.matcher(bare).find()
                && !HANDLES_FAILURE.matcher(bare).find()) {
            warnings.add("runs several commands, and only the last one's exit code counts. Join them with &&.");
        }
        if (!bare.contains("pipefail")
                && PIPE.matcher(bare).results().anyMatch(pipe -> !HARMLESS_SOURCES.contains(pipe.group(2)))) {
            warnings.add(
                    "has a pipe that hides a failure on its left. Start with `set -o pipefail;`, or use `expect`.");
        }
        return warnings;
    }
}
