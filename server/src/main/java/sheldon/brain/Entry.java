package sheldon.brain;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;

/**
 * One thing learned.
 *
 * @param createdAt null where a person wrote the line without one
 * @param original the stored line, kept only where it has fields that this version does not know
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Entry(
        String id,
        Type type,
        String topic,
        String text,
        @Nullable String evidence,
        Confidence confidence,
        @Nullable Instant createdAt,
        @Nullable StrategyOutcome outcome,
        @JsonIgnore @Nullable String original)
        implements BrainLine {

    /** What an entry is for. */
    public enum Type {
        CONVENTION,
        LESSON,
        PROPOSAL,
        AGENT_IMPROVEMENT,
        STRATEGY;

        /** Proposals and agent improvements wait for a person, so they are never handed to a mission unasked. */
        boolean guidesMissions() {
            return this != PROPOSAL && this != AGENT_IMPROVEMENT;
        }

        @JsonValue
        @Override
        public String toString() {
            return EnumNames.of(this).replace('_', '-');
        }
    }

    /** From the least sure to the most. */
    public enum Confidence {
        LOW,
        MEDIUM,
        HIGH
    }

    /** The surest first, then the newest. */
    static final Comparator<Entry> SUREST_FIRST = (one, other) -> {
        int order = other.confidence.compareTo(one.confidence);
        order = order != 0 ? order : other.time().compareTo(one.time());
        return order != 0 ? order : other.id.compareTo(one.id);
    };

    /** What recall and dedup read. */
    String wording() {
        return composed(topic + "\n" + text);
    }

    /** An accent is one character or two, depending on what saved it. */
    static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    Entry shortened(int most) {
        String shortEvidence = evidence == null ? null : DisplayText.cut(evidence, most);
        return new Entry(
                id,
                type,
                DisplayText.cut(topic, most),
                DisplayText.cut(text, most),
                shortEvidence,
                confidence,
                createdAt,
                outcome,
                null);
    }

    private Instant time() {
        return createdAt == null ? Instant.EPOCH : createdAt;
    }
}
