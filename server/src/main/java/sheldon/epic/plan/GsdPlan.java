package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.DisplayText;

/** Reads a GSD {@code PLAN.md}. Its tags look like XML, but their text is not escaped, so no XML parser can read it. */
final class GsdPlan {
    private static final Pattern TASKS = Pattern.compile("(?m)^[ \\t]*+<tasks>");
    private static final Pattern TASK = Pattern.compile("(?m)^[ \\t]*+<task(\\s[^>]*+)?>");
    private static final Pattern ITEM = Pattern.compile("(?m)^\\s*+(?:[-*]|\\d{1,3}\\.) +(?:" + PlanLine.BOX + ")?");

    private GsdPlan() {}

    /** Empty where the text has no {@code <tasks>} outside a code fence. */
    static Optional<Plan> read(String text) {
        Matcher start = TASKS.matcher(text);
        if (!start.find()
                || text.substring(0, start.start())
                                        .lines()
                                        .filter(line -> line.startsWith("```"))
                                        .count()
                                % 2
                        == 1) {
            return Optional.empty();
        }
        List<MatchResult> tags =
                TASK.matcher(text).region(start.end(), text.length()).results().toList();
        Plan.requireFewSteps(tags.size());
        var steps = new ArrayList<PlanStep>();
        var checkpoints = new ArrayList<String>();
        for (int i = 0; i < tags.size(); i++) {
            MatchResult tag = tags.get(i);
            String task = text.substring(
                            tag.end(), i + 1 < tags.size() ? tags.get(i + 1).start() : text.length())
                    .split("</task>", 2)[0];
            int line = (int) text.substring(0, tag.start()).lines().count() + 1;
            if (tag.group().contains("checkpoint:")) {
                checkpoints.add("the checkpoint for a person on line " + line);
            } else {
                steps.add(step(steps.size() + 1, line, task));
            }
        }
        String title = inside("objective", text).lines().findFirst().orElse("");
        String after = text.substring(Math.max(0, text.lastIndexOf("</tasks>")));
        return Optional.of(new Plan(
                title,
                "GSD's tasks",
                steps,
                checkpoints,
                points(after, "verification", "success_criteria"),
                List.of(),
                List.of(),
                List.of()));
    }

    /** GSD runs a plan's tasks one after another, so each waits for the one before. */
    private static PlanStep step(int number, int line, String task) {
        String title = inside("name", task).replaceFirst("(?i)^task \\w+ ?[:.–—-] *", "");
        String files = inside("files", task);
        String intent = Stream.of(
                        inside("action", task), inside("behavior", task), files.isEmpty() ? "" : "Files: " + files)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
        return new PlanStep(
                number,
                String.valueOf(number),
                title.isEmpty() ? "Task " + number : DisplayText.line(title, 200),
                intent,
                line,
                points(task, "done", "acceptance_criteria", "verify"),
                List.of(),
                number == 1 ? List.of() : List.of(number - 1),
                false);
    }

    private static List<String> points(String text, String... tags) {
        return Stream.of(tags)
                .map(tag -> inside(tag, text).replaceAll("</?(?:automated|manual)>", ""))
                .flatMap(ITEM::splitAsStream)
                .map(String::strip)
                .filter(point -> !point.isEmpty())
                .toList();
    }

    private static String inside(String tag, String text) {
        int start = text.indexOf("<" + tag + ">");
        int end = text.indexOf("</" + tag + ">", start);
        return start < 0 || end < 0
                ? ""
                : text.substring(start + tag.length() + 2, end)
                        .strip()
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&amp;", "&");
    }
}
