package sheldon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import sheldon.io.TextFiles;
import sheldon.launcher.Eventually;

/** What a test needs to know about the processes that it has caused. */
public final class Processes {
    private Processes() {}

    /** Waits for a file in which a script has put process ids, one a line, and gives the processes. */
    public static List<ProcessHandle> listedIn(Path file, int count) {
        Eventually.holds(() ->
                assertThat(TextFiles.readIfPresent(file).orElse("").lines()).hasSize(count));
        return TextFiles.read(file)
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .toList();
    }

    /** An orphan that nobody reaps still counts as alive, but has no command. */
    public static void awaitGone(List<ProcessHandle> processes) {
        Eventually.holds(() -> assertThat(processes)
                .noneMatch(
                        process -> process.isAlive() && process.info().command().isPresent()));
    }
}
