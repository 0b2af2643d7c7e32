package sheldon.mission;

/** The Validator's word. */
public enum Verdict {
    PASS,
    FAIL
}
