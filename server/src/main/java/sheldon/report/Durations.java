package sheldon.report;

import java.time.Duration;
import java.time.Instant;

/** Lengths of time as a person says them. */
public final class Durations {
    private Durations() {}

    /** The two largest units: "45s", "12m 5s", "3h", "2d 4h". */
    public static String of(Duration span) {
        long[] amounts = {span.toDays(), span.toHoursPart(), span.toMinutesPart(), span.toSecondsPart()};
        String units = "dhms";
        for (int i = 0; i < amounts.length; i++) {
            if (amounts[i] > 0) {
                boolean second = i + 1 < amounts.length && amounts[i + 1] > 0;
                return "" + amounts[i] + units.charAt(i) + (second ? " " + amounts[i + 1] + units.charAt(i + 1) : "");
            }
        }
        return "<1s";
    }

    /** "3h ago". */
    public static String ago(Instant then, Instant now) {
        Duration span = Duration.between(then, now);
        return span.toMinutes() < 1 ? "just now" : of(span).split(" ", 2)[0] + " ago";
    }
}
