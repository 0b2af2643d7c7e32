package sheldon.proof.signal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.contract.Assertion;
import sheldon.proof.syntax.Token;
import sheldon.shell.ShellCommand;
import sheldon.shell.ShellScript;

/** The inputs and expected values in a check's text: its numbers, its quoted strings at any depth, and its plain arguments. */
final class CheckValues {
    private static final Pattern SINGLE_QUOTED = Pattern.compile("'([^'\n]*+)'");
    private static final Pattern DOUBLE_QUOTED = Pattern.compile("\"([^\"\n]*+)\"");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.&$])\\d++(?:\\.\\d++)?(?![\\w>])");
    private static final Pattern NO_VALUE = Pattern.compile(
            "--?[a-zA-Z].*|\\.{0,2}/?(?:[\\w.-]+/)*[\\w-]+\\.(?:[cm]?[jt]s|py|rb|sh|go|rs|java|jar|php)|\\.\\.?/.*|node:.*"
                    + "|(?i:true|false|null|none|nil|undefined|assert|utf-?8|test|run|string|number|object|function|__main__)");
    private static final int LONGEST_CHECK = 20_000;

    private CheckValues() {}

    static Set<String> of(Assertion.Check check) {
        var values = new LinkedHashSet<String>();
        String command = check.command()
                .substring(0, Math.min(LONGEST_CHECK, check.command().length()));
        collect(command, values);
        for (ShellCommand call : ShellScript.parse(command).commands()) {
            for (String argument : call.arguments()) {
                values.add(argument);
                values.add(plain(argument));
                values.add(argument.substring(argument.indexOf('=') + 1));
                collect(argument, values);
            }
        }
        if (check.expect() != null) {
            values.add(plain(check.expect()));
            collect(plain(check.expect()), values);
        }
        return values.stream()
                .map(CheckValues::trim)
                .filter(CheckValues::isValue)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The values on one line of a test that a check runs. */
    static Set<String> of(List<Token> line) {
        return line.stream()
                .filter(Token::isLiteral)
                .map(token -> trim(token.text()))
                .filter(CheckValues::isValue)
                .collect(Collectors.toSet());
    }

    /** A value is the same with or without the line end that is printed after it. */
    static String trim(String value) {
        return (value.endsWith("\\n") ? value.substring(0, value.length() - 2) : value).strip();
    }

    private static boolean isValue(String text) {
        return !text.isEmpty() && !NO_VALUE.matcher(text).matches();
    }

    private static void collect(String text, Set<String> values) {
        Stream.of(SINGLE_QUOTED, DOUBLE_QUOTED)
                .flatMap(quoted -> quoted.matcher(text).results())
                .forEach(found -> values.add(found.group(1)));
        NUMBER.matcher(text).results().forEach(found -> values.add(found.group()));
    }

    /** What a simple pattern matches. */
    private static String plain(String pattern) {
        return pattern.replaceAll("^\\^|\\$$|\\\\b", "").replaceAll("\\\\(\\p{Punct})", "$1");
    }
}
