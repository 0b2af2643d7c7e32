package sheldon.mission.state;

import java.time.Instant;
import sheldon.io.EnumNames;

/** A line of a mission's event log. The event is kept as text, since another release may have written it. */
public record Event(Instant at, String event, String detail) {
    public boolean is(EventKind kind) {
        return kind.toString().equals(event);
    }

    public EventKind.Tone tone() {
        return EnumNames.parse(EventKind.class, event).map(EventKind::tone).orElse(EventKind.Tone.NEUTRAL);
    }
}
