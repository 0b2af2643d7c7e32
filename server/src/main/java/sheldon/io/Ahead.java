package sheldon.io;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A reading that is started now on another thread, while this one waits for something else. */
public final class Ahead<T> {
    private final CompletableFuture<T> result;

    public Ahead(Supplier<T> reading) {
        result = CompletableFuture.supplyAsync(reading, Exec.PUMPS);
    }

    /** Waits for the result, and fails as the reading did. */
    public T get() {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
