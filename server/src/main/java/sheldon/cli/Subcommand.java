package sheldon.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sheldon.app.Sheldon;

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

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    private Cli root() {
        return (Cli) spec().root().userObject();
    }
}
