package sheldon.git;

/** Hears a diff as it streams by, so that one of any size takes little memory. */
public interface DiffListener {
    /** In a history, the commit that the following changes belong to. */
    default void commit(String hash) {}

    /** Every change of a diff comes before any of its lines. */
    default void change(Change change) {}

    /** A line of the new file. One over 64 KB comes in overlapping pieces; NUL bytes, as in UTF-16, are dropped. */
    default void added(Change change, int line, String text) {}

    /** A line of the old file, with its number there. */
    default void removed(Change change, int line, String text) {}
}
