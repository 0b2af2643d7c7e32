package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.testing.Source;

/** The slash commands that show a command's output: each may run its command with no permission but its own. */
class ReportCommandsIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missions-report        | sheldon report          | 1 done, 1 aborted
            mission-retro 01MAC0EC | sheldon retro 01MAC0EC  | looks right
            missions-gc --days 3   | sheldon gc --days 3     | Nothing to delete
            sanitize               | sheldon scan            | History: clean
            missions-report        | sheldon gc --apply      | requires approval
            """)
    void itsOwnCommandRunsUnaskedAndNoOther(String typed, String command, String shown, @TempDir Path scratch) {
        try (var host = new Host(scratch)) {
            host.project().withExistingProject();
            host.script("/sheldon:" + typed.split(" ", 2)[0], Turn.bash(command));

            Run run = host.run(
                            "claude",
                            "--plugin-dir",
                            Source.ROOT.toString(),
                            "--permission-mode",
                            "default",
                            "-p",
                            "--",
                            "/sheldon:" + typed)
                    .ok();

            assertThat(run.call("Bash").text()).contains(shown);
        }
    }
}
