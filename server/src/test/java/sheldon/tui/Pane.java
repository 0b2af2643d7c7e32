package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.launcher.Eventually;
import sheldon.testing.Repo;

/** A command in a tmux server of its own, with a record of the terminal's modes before and after it. */
final class Pane implements AutoCloseable {
    private static final String SCRIPT = """
            folder=$1; shift
            set -m
            echo "the shell's own text"
            stty -g >"$folder/before"
            bash -c 'echo $$ >"$0/pid"; exec "$@"' "$folder" "$@"
            code=$?
            if [ -n "$(jobs -s)" ]; then
              echo "[suspended]"; read -r _; fg >/dev/null; code=$?
            fi
            stty -g >"$folder/after"
            echo "[exit $code]"
            read -r _
            """;

    private final Repo repo;
    private final Path folder;

    Pane(Repo repo, Path folder, List<String> command) {
        assumeTrue(repo.environment().which("tmux").isPresent(), "tmux is not installed");
        this.repo = repo;
        this.folder = folder;
        Disk.write(folder.resolve("pane.sh"), SCRIPT);
        Disk.write(folder.resolve("tmux.conf"), "set -g status off\n");
        tmux(Stream.concat(
                        Stream.of(
                                "new-session",
                                "-d",
                                "-x",
                                "80",
                                "-y",
                                "24",
                                "bash",
                                folder.resolve("pane.sh").toString(),
                                folder.toString()),
                        command.stream())
                .toArray(String[]::new));
    }

    /** Presses keys by tmux's names for them; any other word is typed. */
    Pane press(String... keys) {
        tmux(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray(String[]::new));
        return this;
    }

    Pane shows(String... texts) {
        Eventually.holds(() -> assertThat(screen()).contains(texts));
        return this;
    }

    Pane resize(int width, int height) {
        tmux("resize-window", "-x", "" + width, "-y", "" + height);
        return this;
    }

    String screen() {
        return tmux("capture-pane", "-p");
    }

    String screenWithStyles() {
        return tmux("capture-pane", "-p", "-e");
    }

    long pid() {
        return Long.parseLong(TextFiles.read(folder.resolve("pid")).strip());
    }

    /** The shell has its screen, its cursor, its wrapping and its modes back. */
    void endsRestored(int exit) {
        shows("[exit " + exit + "]", "the shell's own text");
        assertThat(tmux("display-message", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}"))
                .isEqualTo("0 1 1");
        assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
    }

    /** As closing the terminal's window does. */
    @Override
    public void close() {
        repo.sh(command("kill-server") + " || true");
    }

    private String tmux(String... arguments) {
        return repo.sh(command(arguments));
    }

    private String command(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                "tmux",
                                "-u",
                                "-f",
                                folder.resolve("tmux.conf").toString(),
                                "-S",
                                folder.resolve("tmux").toString()),
                        Stream.of(arguments))
                .map(ShellQuote::word)
                .collect(Collectors.joining(" "));
    }
}
