package sheldon.mission;

/** Where a mission's work is done. */
public enum Isolation {
    CHECKOUT,
    WORKTREE
}
