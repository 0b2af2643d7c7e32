package sheldon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sheldon.app.Sheldon;
import sheldon.io.UsageException;

/** What every command has. {@code call} returns {@link #FINE} or {@link #FINDINGS}; failures are thrown. */
abstract class Subcommand implements Callable<Integer> {
    static final int FINE = 0;
    static final int FINDINGS = 1;

    @Spec
    private @Nullable CommandSpec spec;

    final Sheldon sheldon() {
        return root().sheldon();
    }

    final Console console() {
        return root().console();
    }

    /** A path from the command line. One that is not there is wrong usage, and no finding about its content. */
    final Path existing(Path given) {
        Path path = sheldon().environment().folder().resolve(given);
        if (!Files.exists(path)) {
            throw new UsageException("There is no file " + path.normalize() + ". Check the path.");
        }
        return path;
    }

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    private Cli root() {
        return (Cli) spec().root().userObject();
    }
}
