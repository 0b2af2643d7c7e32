package sheldon.io;

import io.azam.ulidj.MonotonicULID;

/** New ids. */
public final class Ids {

    private Ids() {}

    /** A ULID; those of one process sort in the order they were made. */
    public static String next() {
        return MonotonicULID.random();
    }

    /** The first eight characters, as an id is shown in a sentence. */
    public static String brief(String id) {
        return id.substring(0, Math.min(8, id.length()));
    }
}
