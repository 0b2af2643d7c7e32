package sheldon.epic.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.ParseException;

/** Reads Task Master's {@code tasks.json}: a list of tasks, or one such list for each tag. */
final class TaskMasterFile {
    private static final Set<String> FINISHED = Set.of("done", "completed", "cancelled");

    private TaskMasterFile() {}

    static Plan read(String text) {
        JsonNode root = Json.parse(text);
        var lists = new LinkedHashMap<String, JsonNode>();
        if (root.isArray() || root.path("tasks").isArray()) {
            lists.put("master", root.isArray() ? root : root.path("tasks"));
        }
        root.properties().stream()
                .filter(tag -> !tag.getValue().path("tasks").isEmpty())
                .forEach(tag -> lists.put(tag.getKey(), tag.getValue().path("tasks")));
        List<String> open = lists.entrySet().stream()
                .filter(tag -> !tag.getValue().valueStream().allMatch(TaskMasterFile::isDone))
                .map(Map.Entry::getKey)
                .toList();
        String tag = open.contains("master")
                ? "master"
                : Stream.concat(open.stream(), lists.keySet().stream())
                        .findFirst()
                        .orElseThrow(() -> new ParseException(
                                1, "this JSON has no `tasks`. Name a Task Master tasks.json, or a plan in Markdown."));
        var doubts = new ArrayList<String>();
        if (open.size() > 1) {
            doubts.add("The tags " + DisplayText.list(open) + " all have open tasks, and only " + tag + " was read.");
        }
        List<JsonNode> tasks =
                Objects.requireNonNull(lists.get(tag)).valueStream().toList();
        Plan.requireFewSteps(tasks.size());
        List<PlanStep> steps = steps(tasks, text, Math.max(0, text.indexOf("\"" + tag + "\":")), doubts);
        return new Plan("", "Task Master's tag " + tag, steps, List.of(), List.of(), List.of(), doubts, List.of());
    }

    private static List<PlanStep> steps(List<JsonNode> tasks, String text, int start, List<String> doubts) {
        List<String> ids = tasks.stream().map(task -> task.path("id").asText()).toList();
        List<Integer> numbers = PlanStep.numbers(ids);
        var steps = new ArrayList<PlanStep>();
        int at = start;
        for (JsonNode task : tasks) {
            String id = ids.get(steps.size());
            String title = task.path("title").asText("").strip();
            at = Math.max(at, text.indexOf(Json.compact(title), at));
            int line = 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
            if (title.isEmpty()) {
                throw new ParseException(
                        line, "task " + (steps.size() + 1) + " of the list has no `title`. Give it one.");
            }
            var dependsOn = new TreeSet<Integer>();
            for (JsonNode named : task.path("dependencies")) {
                // "3.2" is a subtask of task 3.
                int place = ids.indexOf(named.asText().replaceFirst("\\..*", ""));
                if (place < 0) {
                    doubts.add("Task " + id + " depends on " + named + ", which is not in the list.");
                } else if (place != steps.size()) {
                    dependsOn.add(numbers.get(place));
                }
            }
            List<String> acceptance =
                    texts(task, "acceptanceCriteria", "testStrategy").toList();
            steps.add(new PlanStep(
                    numbers.get(steps.size()),
                    id,
                    title,
                    intent(task),
                    line,
                    acceptance,
                    List.of(),
                    List.copyOf(dependsOn),
                    isDone(task)));
        }
        return steps;
    }

    private static String intent(JsonNode task) {
        Stream<String> subtasks = task.path("subtasks")
                .valueStream()
                .map(part -> (isDone(part) ? "- [x] " : "- ")
                        + texts(part, "title", "description").collect(Collectors.joining(": ")));
        return Stream.concat(texts(task, "description", "details"), subtasks).collect(Collectors.joining("\n"));
    }

    private static Stream<String> texts(JsonNode task, String... keys) {
        return Stream.of(keys)
                .map(task::path)
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .map(value -> value.asText("").strip())
                .filter(text -> !text.isEmpty());
    }

    private static boolean isDone(JsonNode task) {
        return FINISHED.contains(task.path("status").asText().toLowerCase(Locale.ROOT));
    }
}
