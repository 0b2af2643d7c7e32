package sheldon.mission.state;

import java.time.Instant;

/** A line of a mission's event log. */
public record Event(Instant at, String event, String detail) {
    /** The Validator said pass, and the server did not let it stand. */
    public static final String PASS_REFUSED = "pass_refused";
}
