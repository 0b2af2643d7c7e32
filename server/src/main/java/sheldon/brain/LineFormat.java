package sheldon.brain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.io.RefusalException;
import sheldon.io.Times;

/** How a {@link BrainLine} is spelled. People write the seed, so keys and values may be in any letter case. */
final class LineFormat {
    private static final int VERSION = 1;
    private static final Set<String> KEYS =
            Set.of("id", "type", "topic", "text", "evidence", "confidence", "created_at", "outcome", "format");
    private static final Set<String> OUTCOME_KEYS = Set.of("validator_passes_first_try", "rework_loops", "mission_id");
    private static final char UNDECODABLE = 0xFFFD;
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\x{FFFD}\\p{Cs}]");

    private LineFormat() {}

    /** Throws a {@link RefusalException} with the reason where the line cannot be read. */
    static BrainLine read(String line) {
        if (line.indexOf(UNDECODABLE) >= 0 && !isTornCharacter(line)) {
            throw new RefusalException("not UTF-8: the file seems to use a legacy code page. Save it as UTF-8");
        }
        JsonNode fields = folded(Json.parse(line), "the line");
        if (fields.has("format") && number(fields, "format") > VERSION) {
            throw new RefusalException("written by a newer Sheldon. Update the plugin");
        }
        String id = required(fields, "id").strip();
        String successor = text(fields, "superseded_by");
        if (successor != null || (fields.hasNonNull("tombstone") && flag(fields, "tombstone"))) {
            return new BrainLine.Tombstone(id, successor);
        }
        JsonNode outcome = fields.hasNonNull("outcome") ? folded(fields.path("outcome"), "`outcome`") : null;
        boolean known = hasOnly(fields, KEYS) && (outcome == null || hasOnly(outcome, OUTCOME_KEYS));
        return new Entry(
                id,
                choice(fields, "type", Entry.Type.class),
                required(fields, "topic"),
                required(fields, "text"),
                text(fields, "evidence"),
                text(fields, "confidence") == null
                        ? Entry.Confidence.MEDIUM
                        : choice(fields, "confidence", Entry.Confidence.class),
                time(text(fields, "created_at")),
                outcome == null
                        ? null
                        : new StrategyOutcome(
                                flag(outcome, "validator_passes_first_try"),
                                number(outcome, "rework_loops"),
                                text(outcome, "mission_id")),
                known ? null : line);
    }

    /** A write that was cut short can end inside a character. */
    private static boolean isTornCharacter(String line) {
        return line.indexOf(UNDECODABLE) == line.length() - 1 && !line.contains("}");
    }

    static String write(Entry entry) {
        return spell(fields(entry));
    }

    /** A tombstone repeats its entry, so that the file still says what was replaced. */
    static String tombstone(Entry entry, String successor) {
        return spell(fields(entry).put("superseded_by", successor).put("tombstone", true));
    }

    private static ObjectNode fields(Entry entry) {
        String original = entry.original();
        return (original == null ? Json.fields(entry) : folded(Json.parse(original), "the line"))
                .put("format", VERSION);
    }

    /** A raw U+FFFD marks a wrong encoding and UTF-8 has no lone surrogates, so both are written as escapes. */
    private static String spell(ObjectNode fields) {
        return NEEDS_ESCAPE
                .matcher(Json.compact(fields))
                .replaceAll(found -> "\\\\u" + Integer.toHexString(found.group().charAt(0)));
    }

    /** The object with the keys that Sheldon knows in their usual spelling. */
    private static ObjectNode folded(JsonNode node, String name) {
        if (!(node instanceof ObjectNode object)) {
            throw new RefusalException(name + " is not a JSON object");
        }
        if (hasOnly(object, KEYS)) {
            return object;
        }
        ObjectNode folded = Json.object();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String key = field.getKey().strip().toLowerCase(Locale.ROOT).replace('-', '_');
            boolean known = KEYS.contains(key)
                    || OUTCOME_KEYS.contains(key)
                    || key.equals("tombstone")
                    || key.equals("superseded_by");
            if (folded.replace(known ? key : field.getKey(), field.getValue()) != null) {
                throw new RefusalException("`" + key + "` is given twice");
            }
        }
        return folded;
    }

    private static boolean hasOnly(JsonNode fields, Set<String> keys) {
        for (Map.Entry<String, JsonNode> field : fields.properties()) {
            if (!keys.contains(field.getKey())) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String text(JsonNode fields, String key) {
        JsonNode value = fields.path(key);
        if (value.isContainerNode()) {
            throw new RefusalException("`" + key + "` must be a single value");
        }
        return value.isNull() || value.asText().isBlank() ? null : value.asText();
    }

    private static String required(JsonNode fields, String key) {
        String text = text(fields, key);
        if (text == null) {
            throw new RefusalException("`" + key + "` is missing");
        }
        return text;
    }

    private static <E extends Enum<E>> E choice(JsonNode fields, String key, Class<E> type) {
        return EnumNames.parse(type, required(fields, key))
                .orElseThrow(() -> new RefusalException(
                        "`" + key + "` must be one of " + DisplayText.list(EnumNames.choices(type))));
    }

    private static boolean flag(JsonNode fields, String key) {
        return switch (required(fields, key).strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new RefusalException("`" + key + "` must be true or false");
        };
    }

    private static int number(JsonNode fields, String key) {
        try {
            return Math.toIntExact(Long.parseUnsignedLong(required(fields, key).strip()));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new RefusalException("`" + key + "` must be a whole number");
        }
    }

    private static @Nullable Instant time(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return Times.parse(text)
                .orElseThrow(
                        () -> new RefusalException("`created_at` must be like 2026-01-31 or 2026-01-31T09:30:00Z"));
    }
}
