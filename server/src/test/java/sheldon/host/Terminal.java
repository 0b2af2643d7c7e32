package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Ids;
import sheldon.io.ShellQuote;
import sheldon.launcher.Eventually;

/** A program running in tmux inside the sandbox, as a person would see and drive it. */
public final class Terminal {
    private final Host host;
    private final String session = "s" + Ids.next();

    Terminal(Host host, List<String> command) {
        this.host = host;
        String line = command.stream().map(ShellQuote::word).collect(Collectors.joining(" "));
        // The pane stays, so that a test can read what a program printed before it ended.
        tmux(
                "new-session",
                "-d",
                "-s",
                session,
                "-x",
                "160",
                "-y",
                "50",
                line + "; echo \"[exit $?]\"; exec sleep 3600");
    }

    /** Types a line, and presses Enter once it shows: the host takes keys that come together for a paste. */
    public Terminal enter(String text) {
        tmux("send-keys", "-t", session, "-l", "--", text);
        return await(text.substring(0, Math.min(text.length(), 60))).press("Enter");
    }

    /** Presses a key by tmux's name for it, such as Enter, Escape, Down or C-c. */
    public Terminal press(String key) {
        tmux("send-keys", "-t", session, key);
        return this;
    }

    public Terminal await(String text) {
        Eventually.holds(() -> assertThat(screen()).contains(text));
        return this;
    }

    public String screen() {
        return tmux("capture-pane", "-p", "-J", "-t", session);
    }

    private String tmux(String... arguments) {
        return host.run(Stream.concat(Stream.of("tmux", "-u"), Stream.of(arguments))
                        .toArray(String[]::new))
                .ok()
                .out();
    }
}
