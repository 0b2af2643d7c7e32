package sheldon.notify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheldon.io.Environment;

/** Opens a file in the user's browser. */
public final class Browser {
    private Browser() {}

    /** False where there is no desktop, as over SSH or in CI. */
    public static boolean open(Environment environment, Path file) {
        Optional<Path> opener = opener(environment);
        if (opener.isEmpty()) {
            return false;
        }
        try {
            environment
                    .process(List.of(
                            opener.get().toString(), file.toAbsolutePath().toString()))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getOutputStream()
                    .close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<Path> opener(Environment environment) {
        if (System.getProperty("os.name").startsWith("Mac")) {
            return environment.get("SSH_CONNECTION").isPresent() ? Optional.empty() : environment.which("open");
        }
        return environment
                .get("WSL_DISTRO_NAME")
                .flatMap(name -> environment.which("wslview"))
                .or(() -> environment
                        .get("DISPLAY")
                        .or(() -> environment.get("WAYLAND_DISPLAY"))
                        .flatMap(display -> environment.which("xdg-open")));
    }
}
