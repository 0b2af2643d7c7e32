package sheldon.git;

import java.util.Optional;
import sheldon.io.Exec;

/** Reads files as commits have them. */
public final class Blobs {
    private final Git git;

    public Blobs(Git git) {
        this.git = git;
    }

    /** Empty where the commit has no such file. */
    public Optional<String> text(String commit, String path) {
        Exec.Result result = git.attempt("cat-file", "blob", commit + ":" + path);
        return result.ok() ? Optional.of(result.out()) : Optional.empty();
    }

    /** Many files with one process. Each request is a line {@code commit:path}; the sink reads git's batch format. */
    public void stream(String requests, Exec.Sink sink) {
        git.stream(requests, sink, "cat-file", "--batch");
    }
}
