package sheldon.skills;

/** What should become of a skill. */
public enum Verdict {
    KEEP,
    IMPROVE,
    UPDATE,
    RETIRE,
    MERGE
}
