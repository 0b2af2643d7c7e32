package sheldon.mission.state;

/** Where a mission's work is done. */
public enum Isolation {
    CHECKOUT,
    WORKTREE
}
