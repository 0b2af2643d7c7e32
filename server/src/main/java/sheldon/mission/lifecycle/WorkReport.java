package sheldon.mission.lifecycle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.scan.Secrets;

/**
 * What a Worker says as it hands off.
 *
 * @param blocked the contract cannot be met honestly, and goes back to the person
 */
public record WorkReport(String summary, boolean blocked, List<String> leftUndone, List<String> discovered) {
    private static final int MOST_ITEMS = 30;
    private static final int LONGEST_ITEM = 500;

    public static WorkReport of(String summary) {
        return new WorkReport(summary, false, List.of(), List.of());
    }

    String markdown() {
        return Secrets.mask(
                summary.strip() + "\n" + section("Left undone", leftUndone) + section("Discovered", discovered));
    }

    /** The state has the lists in short; the handoff's file has them whole. */
    ObjectNode inShort() {
        ObjectNode entry = Json.object().put("blocked", blocked);
        entry.set("left_undone", brief(leftUndone));
        entry.set("discovered", brief(discovered));
        return entry;
    }

    private static JsonNode brief(List<String> items) {
        return Json.tree(items.stream()
                .limit(MOST_ITEMS)
                .map(item -> DisplayText.cut(Secrets.mask(item), LONGEST_ITEM))
                .toList());
    }

    private static String section(String title, List<String> items) {
        return items.isEmpty()
                ? ""
                : "\n## " + title + "\n\n"
                        + items.stream().map(item -> "- " + item + "\n").collect(Collectors.joining());
    }
}
