package sheldon.mission.state;

/** The Validator's word. */
public enum Verdict {
    PASS,
    FAIL
}
