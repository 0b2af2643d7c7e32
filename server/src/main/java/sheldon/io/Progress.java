package sheldon.io;

/** The caller's side of long work: it hears how far the work is, and may call it off. */
public interface Progress {
    Progress NONE = message -> {};

    void report(String message);

    default boolean cancelled() {
        return false;
    }

    default void stopIfCancelled() {
        if (cancelled()) {
            throw new Refusal("The call was cancelled before it finished. Call it again to start it afresh.");
        }
    }
}
