package sheldon.notify;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.mission.state.Notice;
import sheldon.scan.Secrets;

/** Tells the person on their desktop. It is silent where it cannot, and the goal is only ever an argument or a variable. */
public final class Notifier {
    private static final String TOAST = "Add-Type -AssemblyName System.Windows.Forms, System.Drawing;"
            + " $n = New-Object System.Windows.Forms.NotifyIcon; $n.Icon = [System.Drawing.SystemIcons]::Information;"
            + " $n.Visible = $true; $n.ShowBalloonTip(8000, $env:SHELDON_TITLE, $env:SHELDON_TEXT, 'Info');"
            + " Start-Sleep 8; $n.Dispose()";

    private final Environment environment;
    private final Duration patience;

    public Notifier(Environment environment) {
        this(environment, Duration.ofSeconds(30));
    }

    Notifier(Environment environment, Duration patience) {
        this.environment = environment;
        this.patience = patience;
    }

    public void send(Notice notice) {
        if (environment
                .get("SHELDON_NOTIFY")
                .filter(value -> value.matches("(?i)off|0|false|no"))
                .isPresent()) {
            return;
        }
        String title = "Sheldon: mission " + notice.shortId() + " " + notice.what();
        try {
            Optional<ProcessBuilder> program = program(title, DisplayText.line(Secrets.mask(notice.goal()), 200));
            if (program.isPresent()) {
                start(program.get());
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Notifier.class).debug("No notification was shown", e);
        }
    }

    /** Nothing waits for it, and one that hangs, as on a desktop that has gone, does not pile up behind a server. */
    private void start(ProcessBuilder program) throws IOException {
        Process process = program.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    if (process.isAlive()) {
                        Exec.end(process.toHandle());
                    }
                });
        process.getOutputStream().close();
    }

    private Optional<ProcessBuilder> program(String title, String text) {
        Environment wsl = environment
                .with("SHELDON_TITLE", title)
                .with("SHELDON_TEXT", text)
                .with("WSLENV", "SHELDON_TITLE:SHELDON_TEXT");
        // notify-send reads backslash escapes, and notification servers read markup.
        String plain = text.replace("\\", "\\\\")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return command(
                        environment,
                        "osascript",
                        "-e",
                        "on run argv",
                        "-e",
                        "display notification (item 2 of argv) with title (item 1 of argv)",
                        "-e",
                        "end run",
                        "--",
                        title,
                        text)
                .or(() -> environment
                        .get("WSL_DISTRO_NAME")
                        .flatMap(name ->
                                command(wsl, "powershell.exe", "-NoProfile", "-NonInteractive", "-Command", TOAST)))
                .or(() -> command(environment, "notify-send", "--app-name=Sheldon", "--", title, plain));
    }

    private static Optional<ProcessBuilder> command(Environment environment, String program, String... arguments) {
        return environment
                .which(program)
                .map(path -> environment.process(Stream.concat(Stream.of(path.toString()), Stream.of(arguments))
                        .toList()));
    }
}
