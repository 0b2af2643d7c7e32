package sheldon.mission;

/** How much {@code read} returns. */
public enum Detail {
    BRIEF,
    NORMAL,
    FULL
}
