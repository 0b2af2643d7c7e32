package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import sheldon.app.Sheldon;
import sheldon.io.Environment;
import sheldon.testing.CliRun;
import sheldon.testing.Repo;

/** What all commands do alike. */
class UsageTest {
    @TempDir
    Path scratch;

    private CliRun run(String line) {
        return CliRun.run(Repo.create(scratch).environment(), line.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lint no.md", "lint .", "epic import no.md", "scan no", "skills lint no", "skills save no"})
    void aPathThatIsNotThereIsWrongUsage(String line) {
        CliRun shell = run(line);

        assertThat(shell.exit()).isEqualTo(2);
        assertThat(shell.err()).startsWith("There is no ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"list --phase Handed-Off", "brain recall --type agent-improvement", "epic list --status PROPOSED"
            })
    void aChoiceMayBeInAnyLetterCaseAndHaveAHyphen(String line) {
        assertThat(run(line).exit()).isZero();
    }

    @Test
    void aWrongChoiceIsAnsweredWithTheWordsToType() {
        CliRun shell = run("brain recall --type x");

        assertThat(shell.exit()).isEqualTo(2);
        assertThat(shell.err())
                .contains("`x` is not one of convention, lesson, proposal, agent-improvement, strategy.");
    }

    @Test
    void anIdInTheReportIsLongEnoughToUse() {
        Repo repo = Repo.create(scratch).withExistingProject();
        String report = CliRun.run(repo.environment(), "report").out().strip();
        String id = report.substring(report.lastIndexOf('\n')).strip().split(" ", 2)[0];

        assertThat(id).isEqualTo("01MAC0ECC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"list", "report", "tui"})
    void aDamagedMissionIsAFindingAndNotAnEmptyProject(String command) {
        CliRun shell = CliRun.run(
                Repo.create(scratch).write(".missions/01ABC/state.json", "{").environment(), command);

        assertThat(shell.exit()).isEqualTo(1);
        assertThat(shell.out()).doesNotContain("No missions yet");
    }

    @ParameterizedTest
    @CsvSource({
        "lsit, sheldon list",
        "aprove, sheldon approve",
        "stat, sheldon status",
        "promote, sheldon epic promote",
        "epic shwo, sheldon epic show",
        "help stauts, sheldon status",
        "list --jsno, --json",
        "gc --merged, --merged-only",
        "new, /sheldon:mission-new"
    })
    void aTypoIsAnsweredWithWhatWasMeant(String line, String meant) {
        CliRun shell = run(line);

        assertThat(shell.exit()).isEqualTo(2);
        assertThat(shell.err()).contains("Did you mean `" + meant + "`");
    }

    @Test
    void aWordThatIsLikeNoCommandIsAnsweredWithAllOfThem() {
        assertThat(run("frobnicate").err())
                .contains("has no command `frobnicate`", "The commands are: status, list")
                .doesNotContain("Did you mean");
    }

    @Test
    void helpTakesACommandAndEndsWithExamples() {
        Environment environment = Repo.create(scratch).environment();

        assertThat(CliRun.run(environment, "help", "epic", "show").out())
                .isEqualTo(CliRun.run(environment, "epic", "show", "--help").out())
                .contains("Examples:\n  sheldon epic show checkout");
        assertThat(CliRun.run(environment, "help").out())
                .isEqualTo(CliRun.run(environment, "--help").out());
        assertThat(CliRun.run(environment, "help", "approve").out().replaceAll("\\s+", " "))
                .contains("Default: the only mission that waits");
    }

    @Test
    void everyExampleIsACommandLineThatParsesAndFitsTheScreen() {
        Environment environment = Repo.create(scratch).environment();
        var console = new Console(
                InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), false, environment);
        CommandLine root = Cli.commandLine(new Sheldon(environment), console);

        assertThat(Cli.withSubcommands(root.getCommandSpec()).flatMap(command -> HelpExamples.of(command).stream()))
                .hasSizeGreaterThan(40)
                .allSatisfy(example -> {
                    String words = example.line()
                            .replaceFirst(" [|>] .*", "")
                            .replaceAll("'[^']*'", "text")
                            .substring("sheldon ".length());
                    assertThat(root.parseArgs(words.split(" ", -1)).hasSubcommand())
                            .isTrue();
                    assertThat(example.line() + example.meaning()).hasSizeLessThanOrEqualTo(74);
                });
    }
}
