package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
}
