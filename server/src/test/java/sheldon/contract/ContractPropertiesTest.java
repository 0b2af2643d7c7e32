package sheldon.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.contract.Samples.read;
import static sheldon.contract.Samples.withCheck;
import static sheldon.contract.Samples.withKeys;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sheldon.io.TextFiles;
import sheldon.shell.ShellScript;

class ContractPropertiesTest {
    /** What editors and people do to a file without meaning anything by it. */
    enum Habit {
        CRLF(text -> text.replaceAll("\r?\n", "\r\n")),
        BLANK_LINES_ABOVE(text -> "\n\n" + text),
        TITLE(text -> "# The title\n\n" + text),
        TRAILING_SPACES(text -> text.replaceAll("(?m)$", "  ")),
        NO_LAST_LINE_END(String::stripTrailing),
        CAPITAL_KEYS(text -> Pattern.compile("(?m)^[ -]*\\w+:")
                .matcher(text)
                .replaceAll(key -> key.group().toUpperCase(Locale.ROOT))),
        CAPITAL_VALUES(text ->
                text.replace(" abort", " Abort").replace(" true", " YES").replace(" false", " False")),
        DASHED_KEYS(text -> text.replace("max_", "max-").replace("on_", "on-")),
        DEEPER_INDENT(text -> text.replaceAll("(?m)^  ", "      "));

        @SuppressWarnings("ImmutableEnumChecker")
        final UnaryOperator<String> change;

        Habit(UnaryOperator<String> change) {
            this.change = change;
        }
    }

    @Provide
    Arbitrary<String> encodings() {
        return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE");
    }

    @Property(seed = "11", tries = 300)
    void howeverAFileIsSavedItReadsTheSame(
            @ForAll Set<Habit> habits, @ForAll("encodings") String encoding, @ForAll boolean bom) {
        UnaryOperator<String> saved = clean -> {
            String text = clean;
            for (Habit habit : habits) {
                text = habit.change.apply(text);
            }
            return TextFiles.decode(((bom ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding)));
        };
        assertThat(read(saved.apply(LinterTest.FULL))).isEqualTo(read(LinterTest.FULL));
        assertThat(Config.parse(saved.apply(ConfigTest.FULL)))
                .usingRecursiveComparison()
                .ignoringFields("text")
                .isEqualTo(Config.parse(ConfigTest.FULL));
    }

    @Provide
    Arbitrary<String> commands() {
        return Arbitraries.of(
                        "a", "b", " ", " ", "#", ":", "'", "\"", "\\", "!", "&", "*", "[", "]", "{", "}", "|", ">", "-",
                        ",", "%", "?", "n", "0", "é", "😀")
                .list()
                .ofMinSize(1)
                .ofMaxSize(8)
                .map(parts -> String.join("", parts).strip())
                .filter(command -> !command.isEmpty() && !command.startsWith("#"));
    }

    @Property(seed = "11", tries = 1000)
    void bothFixesThatTheLinterNamesKeepAnyCommandWhole(@ForAll("commands") String command) {
        assertThat(read(withCheck("'" + command.replace("'", "''") + "'")).commands())
                .containsExactly(command);
        assertThat(read(withCheck("|\n      " + command)).commands()).containsExactly(command);
    }

    @Property(seed = "11", tries = 3000)
    void anUnquotedCommandIsRefusedOrLosesAtMostWhatBashWouldIgnore(@ForAll("commands") String command) {
        var reader = new ContractReader();
        Optional<Contract> contract = reader.read(withCheck(command));
        if (reader.findings().errors().isEmpty() && !command.matches("['\"].*")) {
            String check = contract.orElseThrow().commands().get(0);
            assertThat(command).startsWith(check);
            assertThat(ShellScript.parse(check).bare())
                    .isEqualTo(ShellScript.parse(command).bare().stripTrailing());
        }
    }

    @Provide
    Arbitrary<String> wreckage() {
        return Arbitraries.of(
                        "\n",
                        "\n  ",
                        "\n    ",
                        "\n  - ",
                        "\r",
                        "check: ",
                        "expect: ",
                        "id: ",
                        "protect: ",
                        "skills: ",
                        "---",
                        "...",
                        " ",
                        "\t",
                        ">",
                        "|",
                        "[",
                        "]",
                        "{",
                        "}",
                        "&a ",
                        "*a",
                        "!",
                        "? ",
                        "\"",
                        "'",
                        "\\",
                        "\\U",
                        "\\x",
                        "FFFFFFFF",
                        "#",
                        "\0",
                        "%",
                        "x",
                        "😀")
                .list()
                .ofMaxSize(10)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "11", tries = 4000)
    void noTextCrashesTheParserOrIsBlamedOnALineThatIsNotThere(
            @ForAll("wreckage") String wreckage, @ForAll boolean inCheck) {
        String text = inCheck ? withCheck(wreckage) : withKeys(wreckage);
        var reader = new ContractReader();
        reader.read(text);
        assertThat(reader.findings().errors())
                .allSatisfy(error ->
                        assertThat(error.line()).isBetween(1, (int) text.lines().count()));

        var findings = new LintFindings();
        Config.read(wreckage, new AssertionReader(findings), findings);
        assertThat(findings.errors())
                .allSatisfy(error -> assertThat(error.line())
                        .isBetween(1, (int) wreckage.lines().count() + 1));
    }
}
