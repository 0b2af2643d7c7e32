package sheldon.cli;

import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The {@code --json} of every command that reports; use it as a picocli mixin. */
final class JsonOption {
    @Option(names = "--json", description = "Print JSON.")
    boolean wanted;

    /** Prints the value as JSON if that was asked for, and as text otherwise. */
    <T> void show(Console console, T value, Consumer<T> asText) {
        if (wanted) {
            console.json(Objects.requireNonNull(value));
        } else {
            asText.accept(value);
        }
    }
}
