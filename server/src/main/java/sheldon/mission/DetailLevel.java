package sheldon.mission;

/** How much {@code read} returns. */
public enum DetailLevel {
    BRIEF,
    NORMAL,
    FULL
}
