package sheldon.contract;

/** When a validated mission waits for the person. Later constants are stricter. */
public enum ReviewRule {
    NEVER,
    /** When there is any signal or caveat. */
    SIGNALS,
    ALWAYS;

    public ReviewRule stricter(ReviewRule other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
