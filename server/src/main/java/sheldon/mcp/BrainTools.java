package sheldon.mcp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import sheldon.app.Sheldon;
import sheldon.brain.Brain;
import sheldon.brain.Entry;
import sheldon.brain.Observation;
import sheldon.brain.StrategyOutcomeResolver;
import sheldon.io.Json;

/** The brain's tools. */
final class BrainTools {
    /** Leaves room in an answer for the summary and the problems. */
    private static final int PAGE_CHARACTERS = AnswerLimit.MAX_CHARACTERS - 8_000;

    private BrainTools() {}

    static List<Tool> all(Sheldon sheldon) {
        return List.of(
                new Tool(
                        "brain_observe",
                        ToolEffect.ADDS,
                        "Store one thing that later missions in this project should know.",
                        call -> observe(sheldon, call),
                        ToolParameter.choice("type", "The kind of entry.", Entry.Type.class)
                                .required(),
                        ToolParameter.text("topic", "Its subject, in the words that a goal would use.")
                                .required(),
                        ToolParameter.text("text", "One point that stands on its own.")
                                .required(),
                        ToolParameter.text("evidence", "A mission id, a file or a commit that shows it."),
                        ToolParameter.choice("confidence", "Default medium.", Entry.Confidence.class),
                        ToolParameter.text(
                                "supersedes", "The id of the entry that this replaces; several with commas between."),
                        ToolParameter.object(
                                "outcome",
                                "Required for a strategy. Give mission_id: the server fills in the rest from its records.",
                                ToolParameter.text("mission_id", "The mission that followed the strategy."),
                                ToolParameter.flag(
                                        "validator_passes_first_try", "Only for a mission that is not on record."),
                                ToolParameter.number("rework_loops", "Only for a mission that is not on record."))),
                new Tool(
                        "brain_recall",
                        ToolEffect.READS,
                        "Find what the project has learned about a subject, best first.",
                        call -> recall(sheldon.brain(), call),
                        ToolParameter.text("topic", "A few words or a whole goal. Without it, every entry matches."),
                        ToolParameter.choice("type", "Only this kind.", Entry.Type.class),
                        ToolParameter.number("limit", "Default 20.")),
                new Tool(
                        "brain_list",
                        ToolEffect.READS,
                        "Count the brain's entries and list the active ones, a page at a time.",
                        call -> list(sheldon.brain(), call),
                        ToolParameter.number(
                                "offset", "How many entries to skip: the next_offset of the page before.")));
    }

    private static Object observe(Sheldon sheldon, ToolArguments call) {
        String evidence = call.optionalText("evidence").orElse(null);
        Brain.Observed observed = sheldon.brain()
                .observe(new Observation(
                        call.requiredChoice("type", Entry.Type.class),
                        call.text("topic"),
                        call.text("text"),
                        evidence,
                        call.choice("confidence", Entry.Confidence.class).orElse(Entry.Confidence.MEDIUM),
                        call.texts("supersedes").stream()
                                .flatMap(ids -> Stream.of(ids.split(",", -1)))
                                .map(String::strip)
                                .filter(id -> !id.isEmpty())
                                .toList(),
                        call.object("outcome")
                                .map(given ->
                                        new StrategyOutcomeResolver(sheldon.missions()).of(claim(given), evidence))
                                .orElse(null)));
        ObjectNode answer = Json.object().put("ok", true).putPOJO("entry", observed.entry());
        if (!observed.superseded().isEmpty()) {
            answer.putPOJO("superseded", observed.superseded());
        }
        Entry near = observed.nearDuplicate();
        if (near != null) {
            answer.putPOJO("near_duplicate", near)
                    .put(
                            "note",
                            "Stored, but an older entry says nearly the same. If they make one point, observe it once with supersedes \""
                                    + near.id() + "," + observed.entry().id() + "\".");
        }
        return withProblems(answer, observed.problems());
    }

    private static StrategyOutcomeResolver.Claim claim(ToolArguments given) {
        return new StrategyOutcomeResolver.Claim(
                given.optionalText("mission_id").orElse(null),
                given.value("validator_passes_first_try").isPresent() ? given.flag("validator_passes_first_try") : null,
                given.number("rework_loops", 0).orElse(null));
    }

    private static Object recall(Brain brain, ToolArguments call) {
        Brain.Recalled recalled = brain.recall(
                call.optionalText("topic").orElse(""),
                call.choice("type", Entry.Type.class).orElse(null),
                call.number("limit", 1).orElse(Brain.DEFAULT_LIMIT));
        List<Entry> page = page(recalled.entries());
        int cut = recalled.entries().size() - page.size();
        ObjectNode answer =
                Json.object().put("count", page.size()).putPOJO("entries", page).put("more", recalled.more() + cut);
        if (cut > 0) {
            answer.put("note", "No more fit in one answer. Narrow the topic or the type, or page through brain_list.");
        } else if (recalled.more() > 0) {
            answer.put("note", recalled.more() + " more match. Raise the limit to see them.");
        }
        return withProblems(answer, recalled.problems());
    }

    private static Object list(Brain brain, ToolArguments call) {
        Brain.Listing listing = brain.list();
        List<Entry> all = listing.entries();
        int offset = Math.min(call.number("offset", 0).orElse(0), all.size());
        List<Entry> page = page(all.subList(offset, all.size()));
        ObjectNode answer = Json.object().putPOJO("summary", listing.summary()).putPOJO("entries", page);
        int next = offset + page.size();
        if (next < all.size()) {
            answer.put("next_offset", next)
                    .put("note", (all.size() - next) + " more. Call again with offset " + next + ".");
        }
        return withProblems(answer, listing.problems());
    }

    /** As many as fit in an answer, and at least one. */
    private static List<Entry> page(List<Entry> entries) {
        int characters = 0;
        for (int i = 0; i < entries.size(); i++) {
            characters += Json.compact(entries.get(i)).length() + 1;
            if (characters > PAGE_CHARACTERS) {
                return entries.subList(0, Math.max(1, i));
            }
        }
        return entries;
    }

    private static ObjectNode withProblems(ObjectNode answer, List<String> problems) {
        return problems.isEmpty() ? answer : answer.putPOJO("problems", problems);
    }
}
