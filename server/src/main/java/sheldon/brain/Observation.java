package sheldon.brain;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.io.Ids;
import sheldon.io.Times;
import sheldon.io.UsageException;
import sheldon.scan.Secrets;

/**
 * An entry before it is stored. One that could not be stored is refused here.
 *
 * @param supersedes the ids of the entries that it replaces
 */
public record Observation(
        Entry.Type type,
        String topic,
        String text,
        @Nullable String evidence,
        Entry.Confidence confidence,
        List<String> supersedes,
        @Nullable StrategyOutcome outcome) {
    private static final int MAX_TOPIC = 200;
    private static final int MAX_TEXT = 4_000;

    public Observation {
        limit("topic", topic, MAX_TOPIC);
        limit("text", text, MAX_TEXT);
        limit("evidence", Objects.requireNonNullElse(evidence, ""), MAX_TEXT);
        if (topic.isBlank() || text.isBlank()) {
            throw new UsageException("An entry needs a topic and a text. Call again with both.");
        }
        if (type == Entry.Type.STRATEGY && outcome == null) {
            throw new UsageException(
                    "A strategy needs an `outcome`. Call again with {\"mission_id\": ...}, the mission that followed it.");
        }
    }

    /** Secrets are masked: an entry is handed to later missions, and may be shared through git. */
    Entry toEntry() {
        return new Entry(
                Ids.next(),
                type,
                Secrets.mask(topic.strip()),
                Secrets.mask(text.strip()),
                evidence == null ? null : Secrets.mask(evidence),
                confidence,
                Times.now(),
                outcome,
                null);
    }

    private static void limit(String name, String value, int most) {
        if (value.length() > most) {
            throw new UsageException("The " + name + " has " + value.length() + " characters, over the limit of " + most
                    + ". Shorten it: an entry holds one point.");
        }
    }
}
