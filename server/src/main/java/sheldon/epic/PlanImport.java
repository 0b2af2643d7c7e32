package sheldon.epic;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.brain.ProjectStack;
import sheldon.epic.plan.Plan;
import sheldon.epic.plan.PlanStep;
import sheldon.epic.plan.ProgressFiles;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Ids;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.io.UsageException;

/**
 * An epic made from a plan, and not stored yet.
 *
 * @param layout how the plan shows its steps
 * @param notes what the person should know before they promote an issue
 * @param finished the titles of the steps that were left out as finished
 * @param unsure why the reading may be wrong; empty where there is no such sign
 */
public record PlanImport(Epic epic, String layout, List<String> notes, List<String> finished, List<String> unsure) {
    private static final Pattern SCOPE = Pattern.compile("(?i)step:(\\d{1,6})|range:(\\d{1,6})[-–](\\d{1,6})");
    private static final int OUTLINE_SHOWN = 60;

    /** The scope is {@code step:N} or {@code range:A-B}; null takes every step. */
    public static PlanImport of(Project project, Path file, @Nullable String scope) {
        if (Files.isDirectory(file)) {
            throw new RefusalException(file + " is a folder. Name the plan's file.");
        }
        String path = project.relative(Disk.real(file));
        String text = TextFiles.read(file);
        Plan plan = parse(text, path);
        if (plan.steps().isEmpty()) {
            throw new RefusalException(
                    path + " has no clear steps. Sheldon is unsure how to read it, so no epic was made. "
                            + (plan.outline().isEmpty()
                                    ? "It has no headings."
                                    : "Its outline:\n  "
                                            + String.join(
                                                    "\n  ",
                                                    plan.outline().stream()
                                                            .limit(OUTLINE_SHOWN)
                                                            .toList()))
                            + "\nRun /sheldon:epic-import, which has the planner read it, or number its steps (`## Step 1: ...`).");
        }
        List<PlanStep> chosen = scope == null ? plan.steps() : within(plan.steps(), scope);
        Predicate<PlanStep> done = ProgressFiles.finishedBeside(file).or(PlanStep::done);
        List<PlanStep> steps = chosen.stream().filter(done.negate()).toList();
        List<String> finished =
                chosen.stream().filter(done).map(PlanStep::title).toList();
        if (steps.isEmpty()) {
            throw new RefusalException("Every step " + (scope == null ? "of " + path : "in that scope")
                    + " is finished, so no epic was made: " + quoted(finished) + "."
                    + plan.doubts().stream().map(doubt -> "\nUnsure: " + doubt).collect(Collectors.joining()));
        }
        Set<Integer> numbers = steps.stream().map(PlanStep::number).collect(Collectors.toSet());
        List<Issue> issues =
                steps.stream().map(step -> issue(step, plan, path, numbers)).toList();
        String brief = plan.title().isEmpty() ? "The plan in " + path : plan.title();
        String language = Optional.ofNullable(Plan.language(text)).orElseGet(() -> language(project));
        var epic = new Epic(Ids.next(), brief, Times.timestamp(Times.now()), language, issues, body(brief, path, plan));
        var notes = new ArrayList<String>();
        plan.doubts().forEach(doubt -> notes.add("Unsure: " + doubt));
        if (!finished.isEmpty()) {
            notes.add("Left out as finished, and counted as done for the steps that wait for them: " + quoted(finished)
                    + ".");
        }
        Set<Integer> accounted = chosen.stream().map(PlanStep::number).collect(Collectors.toSet());
        notes.addAll(notes(plan, steps, accounted));
        return new PlanImport(epic, plan.layout(), notes, finished, plan.doubts());
    }

    private static Plan parse(String text, String path) {
        try {
            return path.endsWith(".json") ? Plan.parseJson(text) : Plan.parse(text);
        } catch (ParseException e) {
            throw e.in(path);
        }
    }

    private static String quoted(List<String> titles) {
        return titles.stream()
                .map(title -> "“" + DisplayText.line(title, 60) + "”")
                .collect(Collectors.joining(", "));
    }

    /** What the project's build files show. */
    static @Nullable String language(Project project) {
        return ProjectStack.detect(project.root())
                .flatMap(stack -> stack.languages().stream().findFirst())
                .orElse(null);
    }

    private static List<PlanStep> within(List<PlanStep> steps, String scope) {
        Matcher range = SCOPE.matcher(scope.strip());
        if (!range.matches()) {
            throw new UsageException(
                    "The scope `" + DisplayText.line(scope, 40) + "` must be step:N or range:A-B, such as range:2-4.");
        }
        int first = Integer.parseInt(range.group(range.group(1) == null ? 2 : 1));
        int last = Integer.parseInt(range.group(range.group(1) == null ? 3 : 1));
        List<Integer> numbers = steps.stream().map(PlanStep::number).toList();
        if (first > last || !numbers.contains(first) || !numbers.contains(last)) {
            throw new UsageException("The scope " + scope + " does not fit the plan, whose steps are " + names(numbers)
                    + ". Choose among those, the lower first.");
        }
        return steps.stream()
                .filter(step -> step.number() >= first && step.number() <= last)
                .toList();
    }

    private static Issue issue(PlanStep step, Plan plan, String path, Set<Integer> imported) {
        return new Issue(
                step.number(),
                step.title(),
                step.intent(),
                step.acceptance(),
                Issue.Status.PROPOSED,
                null,
                step.dependsOn().stream().filter(imported::contains).toList(),
                Stream.concat(step.outOfScope().stream(), plan.outOfScope().stream())
                        .distinct()
                        .toList(),
                IssueTag.in(step.title() + "\n" + step.intent()),
                path + "#L" + step.line());
    }

    private static String body(String brief, String path, Plan plan) {
        return "\n# " + DisplayText.line(brief, 200) + "\n\nImported from `" + path + "`.\n"
                + (plan.acceptance().isEmpty()
                        ? ""
                        : "\n## Acceptance of the whole plan\n\n- " + String.join("\n- ", plan.acceptance()) + "\n");
    }

    private static List<String> notes(Plan plan, List<PlanStep> steps, Set<Integer> imported) {
        var notes = new ArrayList<String>();
        if (!plan.passedOver().isEmpty()) {
            notes.add("Sections not taken for steps: " + DisplayText.list(plan.passedOver()) + ".");
        }
        List<Integer> open = steps.stream()
                .filter(step -> step.acceptance().isEmpty())
                .map(PlanStep::number)
                .toList();
        if (!open.isEmpty()) {
            notes.add("Steps with no acceptance lines in the plan: " + names(open)
                    + ". Their contracts start without a sketch.");
        }
        List<Integer> outside = steps.stream()
                .flatMap(step -> step.dependsOn().stream())
                .filter(number -> !imported.contains(number))
                .distinct()
                .toList();
        if (!outside.isEmpty()) {
            notes.add("Steps outside the scope that these depend on: " + names(outside)
                    + ". The epic takes them as done.");
        } else if (steps.size() > 1
                && steps.stream().allMatch(step -> step.dependsOn().isEmpty())) {
            notes.add(
                    "No dependencies were found, so the issues may run side by side. Where order matters, add `depends_on`.");
        }
        return notes;
    }

    private static String names(List<Integer> numbers) {
        return DisplayText.list(numbers.stream().map(String::valueOf).toList());
    }
}
