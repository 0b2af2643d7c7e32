package sheldon.contract;

/** When a Validator looks at the work. */
public enum ValidatorRule {
    ALWAYS,
    /** Only when the server's own run leaves something open. */
    ON_SIGNAL
}
