package sheldon.io;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The caller's side of long work: it hears how far the work is, and may call it off. */
public interface Progress {
    Progress NONE = message -> {};

    void report(String message);

    default boolean cancelled() {
        return false;
    }

    /** The same caller, hearing each message after a prefix. */
    default Progress prefixed(String prefix) {
        return of(message -> report(prefix + message), this::cancelled);
    }

    static Progress of(Consumer<String> listener, BooleanSupplier isCancelled) {
        return new Progress() {
            @Override
            public void report(String message) {
                listener.accept(message);
            }

            @Override
            public boolean cancelled() {
                return isCancelled.getAsBoolean();
            }
        };
    }

    default void stopIfCancelled() {
        if (cancelled()) {
            throw new RefusalException("The call was cancelled before it finished. Call it again to start it afresh.");
        }
    }
}
