package sheldon.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where this project's own files are. */
public final class Source {
    public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    private Source() {}

    /** The command that runs a main class on the tests' class path, in a JVM of its own. */
    public static List<String> java(Class<?> main, String... arguments) {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }
}
