package sheldon.git;

/**
 * One path that differs between two trees. A rename is a deletion and an addition, so that no rule misses either end.
 *
 * @param mode git's mode after the change, or before it for a deletion
 * @param blob the object after the change, or before it for a deletion
 */
public record Change(Kind kind, String path, String mode, String blob) {
    /** What happened to the path. */
    public enum Kind {
        ADDED,
        MODIFIED,
        DELETED
    }

    public boolean isLink() {
        return mode.equals("120000");
    }

    public boolean isSubmodule() {
        return mode.equals("160000");
    }
}
