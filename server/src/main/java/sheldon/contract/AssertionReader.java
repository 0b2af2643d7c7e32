package sheldon.contract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheldon.io.DisplayText;
import sheldon.io.Yaml;
import sheldon.io.YamlSentence;

/** Reads the {@code assertions} of a contract or of the config. */
final class AssertionReader {
    private static final Pattern ID = Pattern.compile("[a-z0-9]++(?:-[a-z0-9]++)*+");
    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d{1,6}|\\d[_,]\\d{3}) ?(?:s|secs?|seconds?|(m|mins?|minutes?))?");
    private static final int MAX_ID = 80;
    private static final int MAX_DESCRIPTION = 4000;

    private final LintFindings findings;
    private final Map<String, Integer> idLines = new HashMap<>();
    private final List<Literal> literals = new ArrayList<>();

    /** A command or a pattern, which the proof will publish word for word. */
    record Literal(int line, String text, boolean isCommand) {}

    AssertionReader(LintFindings findings) {
        this.findings = findings;
    }

    List<Assertion> read(YamlFields top) {
        return top.list("assertions", this::assertion);
    }

    /** The config's assertions, which stand in a file that every Worker can read. */
    List<Assertion> readShared(YamlFields top) {
        List<Assertion> shared = read(top);
        Assertion.checks(shared).stream()
                .filter(Assertion.Check::hidden)
                .forEach(
                        check -> findings.error(
                                lineOf(check.id()),
                                "`" + check.id()
                                        + "` cannot be hidden here, since a Worker can read this file. Remove `hidden`, or move the check into a contract."));
        return shared;
    }

    /** Reads a command, and remembers it for the checks that need bash. */
    String command(Yaml value) {
        String command = CommandReader.command(value);
        literals.add(new Literal(value.line(), command, true));
        return command;
    }

    LintFindings findings() {
        return findings;
    }

    List<Literal> literals() {
        return literals;
    }

    int lineOf(String id) {
        return idLines.getOrDefault(id, 0);
    }

    private Assertion assertion(Yaml item) {
        var fields = new YamlFields(item.entries(), findings);
        Optional<String> id = fields.get("id", this::id);
        String description = fields.get("description", AssertionReader::description)
                .orElse("")
                .strip();
        Optional<Boolean> manual = fields.get("manual", Yaml::flag);
        Optional<Yaml> written = fields.raw("check").filter(value -> !(isEmpty(value) && manual.orElse(false)));
        // A check that is refused still counts as one.
        String check = written.map(value -> findings.attempt(() -> check(value)).orElse(""))
                .orElse(null);
        String expect = fields.raw("expect")
                .flatMap(value -> findings.attempt(() -> expect(value)))
                .orElse(null);
        int timeout = fields.get("timeout", AssertionReader::seconds).orElse(Assertion.DEFAULT_TIMEOUT);
        var onFail = fields.get("on_fail", value -> value.choice(Assertion.OnFail.class))
                .orElse(Assertion.OnFail.REWORK);
        boolean hidden = fields.get("hidden", Yaml::flag).orElse(false);
        fields.refuseUnknown();

        if (fields.raw("id").filter(value -> !value.isNull()).isEmpty()) {
            findings.error(item.line(), "this assertion has no `id`. Give it one in kebab-case.");
        }

        String name = id.map(text -> "`" + text + "` ").orElse("this assertion ");
        if (check == null && hidden) {
            findings.error(item.line(), name + "is hidden and has no `check`. Add the command, or remove `hidden`.");
        } else if (check == null) {
            lintManual(manual, expect != null, onFail, name, item.line());
        } else if (manual.orElse(false)) {
            findings.error(
                    item.line(), name + "has `manual: true`, so its check would never run. Remove one of the two.");
        }
        if (description.isEmpty()) {
            findings.warn(item.line(), name + "has no `description`. Say what is true when it holds.");
        }
        if (check == null) {
            return new Assertion.Manual(id.orElse(""), description);
        }
        int line = written.orElseThrow().line();
        WeakChecks.of(check, expect != null).forEach(weak -> findings.warn(line, name + weak));
        return new Assertion.Check(id.orElse(""), description, check, expect, timeout, onFail, hidden);
    }

    /** Finds keys that make no sense without a check. */
    private void lintManual(
            Optional<Boolean> manual, boolean hasExpect, Assertion.OnFail onFail, String name, int line) {
        if (hasExpect || !manual.orElse(true)) {
            findings.error(line, name + "is meant to run but has no `check`. Add the command.");
        } else if (manual.isEmpty()) {
            findings.warn(
                    line, name + "has no check, so only the Validator judges it. Add a check, or `manual: true`.");
        } else if (onFail != Assertion.OnFail.REWORK) {
            findings.warn(line, name + "is manual, so its `on_fail` has no effect. Remove it, or add a check.");
        }
    }

    private String id(Yaml value) {
        String id = value.text();
        if (id.length() > MAX_ID || !ID.matcher(id).matches()) {
            throw value.bad("must be kebab-case (a-z, 0-9 and -) and at most " + MAX_ID + " long, not `"
                    + DisplayText.line(id, 60) + "`.");
        }
        Integer first = idLines.putIfAbsent(id, value.line());
        if (first != null) {
            throw value.bad("`" + id + "` is a duplicate of line " + first + ". Rename one.");
        }
        return id;
    }

    private static String description(Yaml value) {
        if (value.text().length() > MAX_DESCRIPTION) {
            throw value.bad(
                    "is over the limit of " + MAX_DESCRIPTION + " characters. Move the detail below the frontmatter.");
        }
        return YamlSentence.of(value);
    }

    private static boolean isEmpty(Yaml value) {
        return value.isNull() || value.source().matches("''|\"\"");
    }

    static int seconds(Yaml value) {
        Matcher written = TIME.matcher(value.text().strip());
        int seconds = written.matches()
                ? Integer.parseInt(written.group(1).replaceAll("[_,]", "")) * (written.group(2) == null ? 1 : 60)
                : 0;
        if (seconds < 1 || seconds > Assertion.MAX_TIMEOUT) {
            throw value.bad("must be a whole number of seconds from 1 to " + Assertion.MAX_TIMEOUT
                    + ", such as 90 or 5m, not `" + DisplayText.line(value.text(), 40) + "`.");
        }
        return seconds;
    }

    private String check(Yaml value) {
        if (value.isNull()) {
            throw value.bad("is empty. Write the command, or remove the key and add `manual: true`.");
        }
        return command(value);
    }

    private String expect(Yaml value) {
        String pattern = ExpectReader.read(value, findings);
        literals.add(new Literal(value.line(), pattern, false));
        return pattern;
    }
}
