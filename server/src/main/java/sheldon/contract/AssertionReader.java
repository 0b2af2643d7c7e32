package sheldon.contract;

import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.io.Words;
import sheldon.io.Yaml;

/** Reads the {@code assertions} of a contract or of the config. */
final class AssertionReader {
    static final int MAX_ASSERTIONS = 5000;
    private static final Pattern ID = Pattern.compile("[a-z0-9]++(?:-[a-z0-9]++)*+");
    private static final Pattern REPEAT = Pattern.compile("\\{(\\d{1,4})(?:,(\\d{1,4})?)?}");
    private static final int MAX_ID = 80;

    private final Findings findings;
    private final Map<String, Integer> idLines = new HashMap<>();
    private final List<Finding> commands = new ArrayList<>();

    AssertionReader(Findings findings) {
        this.findings = findings;
    }

    List<Assertion> read(Fields top) {
        Optional<Yaml> list = top.raw("assertions");
        if (list.isPresent() && list.get().items().size() > MAX_ASSERTIONS) {
            findings.error(list.get().line(), "there are over " + MAX_ASSERTIONS + " assertions. Split the mission.");
            return List.of();
        }
        return top.list("assertions", this::assertion);
    }

    /** Reads a command, and remembers it for the checks that need bash. */
    String command(Yaml value) {
        String command = Commands.read(value);
        commands.add(new Finding(value.line(), command));
        return command;
    }

    /** Each command that was read, with its line. */
    List<Finding> commands() {
        return commands;
    }

    int lineOf(String id) {
        return idLines.getOrDefault(id, 0);
    }

    private Assertion assertion(Yaml item) {
        var fields = new Fields(item.entries(), findings);
        Optional<String> id = fields.get("id", this::id);
        String description = fields.get("description", Yaml::text).orElse("").strip();
        String check = fields.raw("check")
                .flatMap(value -> findings.attempt(() -> check(value)))
                .orElse(null);
        String expect = fields.raw("expect")
                .flatMap(value -> findings.attempt(() -> expect(value)))
                .orElse(null);
        int timeout = fields.number("timeout", 1, Assertion.MAX_TIMEOUT).orElse(Assertion.DEFAULT_TIMEOUT);
        var onFail = fields.get("on_fail", value -> value.choice(Assertion.OnFail.class))
                .orElse(Assertion.OnFail.REWORK);
        Optional<Boolean> manual = fields.get("manual", Yaml::flag);
        fields.refuseUnknown();

        String name = id.map(text -> "`" + text + "`").orElse("this assertion");
        boolean hasCheck = fields.raw("check").isPresent();
        if (fields.raw("id").filter(value -> !value.isNull()).isEmpty()) {
            findings.error(item.line(), "this assertion has no `id`. Give it one in kebab-case.");
        }
        if (hasCheck && manual.orElse(false)) {
            findings.error(
                    item.line(), name + " has `manual: true`, so its check would never run. Remove one of the two.");
        } else if (!hasCheck && (expect != null || !manual.orElse(true))) {
            findings.error(item.line(), name + " is meant to run but has no `check`. Add the command.");
        } else if (!hasCheck && manual.isEmpty()) {
            findings.warn(
                    item.line(),
                    name + " has no check, so only the Validator judges it. Add a check, or `manual: true`.");
        }
        if (description.isEmpty()) {
            findings.warn(item.line(), name + " has no `description`. Say what is true when it holds.");
        }
        if (check != null) {
            int line = fields.raw("check").orElseThrow().line();
            WeakChecks.of(check, expect != null).forEach(weak -> findings.warn(line, name + " " + weak));
        }
        return new Assertion(id.orElse(""), description, check, expect, timeout, onFail);
    }

    private String id(Yaml value) {
        String id = value.text();
        if (id.length() > MAX_ID || !ID.matcher(id).matches()) {
            throw value.bad("must be kebab-case (a-z, 0-9 and -) and at most " + MAX_ID + " long, not `"
                    + Words.line(id, 60) + "`.");
        }
        Integer first = idLines.putIfAbsent(id, value.line());
        if (first != null) {
            throw value.bad("`" + id + "` is a duplicate of line " + first + ". Rename one.");
        }
        return id;
    }

    private String check(Yaml value) {
        if (value.isNull()) {
            throw value.bad("is empty. Write the command, or remove the key and add `manual: true`.");
        }
        return command(value);
    }

    private String expect(Yaml value) {
        String text = Commands.literal(value);
        String pattern = value.source().matches("(?s)[|>].*") ? text.stripTrailing() : text;
        if (pattern.isEmpty() || pattern.contains("\n")) {
            throw value.bad("must be a pattern on one line, in 'single quotes'; write \\n for a line end.");
        }
        // RE2/J writes counted repeats out, so nested ones would fill the heap.
        double size = REPEAT.matcher(pattern)
                .results()
                .mapToDouble(repeat ->
                        Math.max(1, Integer.parseInt(Objects.requireNonNullElse(repeat.group(2), repeat.group(1)))))
                .reduce(1, (a, b) -> a * b);
        if (size > 100_000 && pattern.contains("){")) {
            throw value.bad("nests too many counted repeats. Use + or * in their place.");
        }
        try {
            if (com.google.re2j.Pattern.compile(pattern).matcher("").find()
                    && !pattern.matches("(\\^|\\\\A).*(\\$|\\\\z)")) {
                findings.warn(value.line(), "`expect` matches empty output, so it proves nothing. Require some text.");
            }
        } catch (PatternSyntaxException | StackOverflowError e) {
            throw value.bad("is not an RE2 pattern (" + Words.line(String.valueOf(e.getMessage()), 100)
                    + "). Escape special characters with \\; look-around and back-references are not supported.");
        }
        return pattern;
    }
}
