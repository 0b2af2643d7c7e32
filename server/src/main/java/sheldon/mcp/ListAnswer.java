package sheldon.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import sheldon.io.Json;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.Phase;

/** The answer of {@code list}: as many missions as fit. It is kept until one changes, since a new server writes it slowly. */
final class ListAnswer {
    static final int DEFAULT_LIMIT = 50;
    private @Nullable Kept kept;

    private record Kept(MissionList listing, @Nullable Phase phase, int limit, Object answer) {}

    @SuppressWarnings("ReferenceEquality") // The index gives the same listing until a mission changes.
    synchronized Object of(MissionList listing, @Nullable Phase phase, int limit) {
        if (kept == null || kept.phase() != phase || kept.limit() != limit || kept.listing() != listing) {
            kept = new Kept(listing, phase, limit, write(listing, phase, limit));
        }
        return kept.answer();
    }

    private static Object write(MissionList listing, @Nullable Phase phase, int limit) {
        MissionList.Page page = listing.page(phase, limit);
        ObjectNode fields = Json.fields(page);
        if (page.count() < page.total()) {
            fields.put(
                    "cut",
                    "These are the newest " + page.count() + " of " + page.total()
                            + ". Give phase or limit, or run `sheldon list --json`.");
        }
        if (page.count() <= 1) {
            return fields;
        }
        String text = Json.compact(fields);
        return text.length() <= AnswerLimit.MAX_CHARACTERS
                ? text
                : write(listing, phase, (int) (page.count() * 0.9 * AnswerLimit.MAX_CHARACTERS / text.length()));
    }
}
