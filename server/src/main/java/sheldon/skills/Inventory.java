package sheldon.skills;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Json;

/**
 * The skills and commands that Claude Code has in a project. The three counts are always of them all.
 *
 * @param cost characters in every request
 * @param pending how many need a verdict
 * @param problems files that could not be read, or that Claude Code passes over
 */
public record Inventory(int total, int cost, int pending, List<Item> skills, List<String> problems) {
    private static final int BATCH = 20;

    /** A batch is read from a tool's output, which Claude Code cuts at 30,000 characters. */
    private static final int BATCH_CHARACTERS = 24_000;

    /** Whether a skill's verdict still stands, and if not, why. */
    public enum Status {
        NEW,
        CHANGED,
        DUE,
        JUDGED
    }

    /** Uses are null where there are no transcripts to count them in. */
    public record Item(
            String name,
            SkillOrigin origin,
            Path file,
            String description,
            int cost,
            @JsonProperty("uses_7d") @Nullable Integer usesInWeek,
            @JsonProperty("uses_30d") @Nullable Integer usesInMonth,
            List<String> overlaps,
            List<SkillProblem> deadReferences,
            List<SkillProblem> problems,
            String hash,
            Status status,
            @Nullable Judgement judgement) {}

    static Inventory of(List<Item> items, List<String> problems) {
        return new Inventory(
                items.size(),
                items.stream().mapToInt(Item::cost).sum(),
                (int) unjudged(items).count(),
                items,
                problems);
    }

    /** The same counts, with only the skills to judge next. */
    public Inventory nextBatch() {
        var batch = new ArrayList<>(unjudged(skills).limit(BATCH).toList());
        while (batch.size() > 1 && Json.pretty(batch).length() > BATCH_CHARACTERS) {
            batch.remove(batch.size() - 1);
        }
        return new Inventory(total, cost, pending, batch, List.of());
    }

    private static Stream<Item> unjudged(List<Item> items) {
        return items.stream().filter(item -> item.status() != Status.JUDGED);
    }
}
