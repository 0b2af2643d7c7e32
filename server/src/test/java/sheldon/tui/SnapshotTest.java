package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;

class SnapshotTest extends OnScenario {
    @Test
    void offATerminalTheBoardIsPrintedOnceAsPlainText() {
        project.mission("goal", "Ring \007\033[31m").checks("false");
        CliRun shell = CliRun.run(repo.environment(), "tui");

        assertThat(shell.exit()).isZero();
        assertThat(shell.out())
                .contains(
                        "Proposed 0",
                        "Planning 1",
                        "Implementing 0",
                        "Validating 0",
                        "Done 0",
                        "Ring",
                        "\\x07\\x1b[31m",
                        "approve?")
                .doesNotContain("\033", "\007", "▌", "q quit");
        assertThat(shell.out().lines()).allMatch(line -> line.length() <= 80);
    }

    @Test
    void aNarrowSnapshotStillHasEveryColumn() {
        String out = CliRun.run(repo.with("COLUMNS", "40").environment(), "tui").out();
        assertThat(out).contains("Proposed", "Done", "No missions yet");
        assertThat(out.lines()).allMatch(line -> line.length() <= 40);
        assertThat(repo.root().resolve(".missions")).doesNotExist();
    }

    @Test
    void aDumbTerminalGetsTheSnapshot() {
        assertThat(CliRun.run(repo.with("TERM", "dumb").environment(), "", true, "tui")
                        .out())
                .contains("No missions yet");
    }

    @Test
    void jsonHasTheColumnsAndWhatCannotBeRead() {
        String id = project.mission().approved().id();
        Disk.write(project.mission().folder().resolve("state.json"), "{");
        repo.write(".epics/broken/epic.md", "no frontmatter");
        CliRun shell = CliRun.run(repo.environment(), "tui", "--json");

        assertThat(shell.exit()).isEqualTo(1);
        assertThat(shell.json().at("/implementing/0/id").asText()).isEqualTo(id);
        assertThat(shell.json().get("planning")).isEmpty();
        assertThat(shell.json().get("problems").toString()).contains("state.json", "broken/epic.md");
    }
}
