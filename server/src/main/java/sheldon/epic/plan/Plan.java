package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.jspecify.annotations.Nullable;
import sheldon.io.Words;

/**
 * A plan, read as steps.
 *
 * @param title its first H1, if that is no step
 * @param layout how it shows its steps; empty where it has no clear ones
 * @param acceptance what it asks of the whole, outside any step
 * @param outOfScope what it rules out for the whole
 * @param language the one that its code blocks and file names show most often
 */
public record Plan(
        String title,
        String layout,
        List<Step> steps,
        List<String> acceptance,
        List<String> outOfScope,
        @Nullable String language,
        List<String> outline) {
    private static final Pattern STEP_NUMBERS = Pattern.compile(
            "(?i)(?:\\b(?:steps?|phases?|tasks?|stages?|milestones?|parts?|and|to)\\b|[\\d\\s,.;#&+–*_-]|\\([^)]*+\\))++");
    private static final Pattern MARK =
            Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){0,4})(?:\\s*(?:-|–|to)\\s*(\\d{1,3}(?:\\.\\d{1,3}){0,4}))?");

    public static Plan parse(String text) {
        var plan = new Markdown(text);
        var finder = new StepFinder(plan);
        var layouts = new LinkedHashMap<String, Supplier<List<Candidate>>>();
        layouts.put("headings that name steps", finder::namedHeadings);
        layouts.put("numbered headings", finder::numberedHeadings);
        layouts.put("an ordered list", finder::orderedList);
        layouts.put("a table", finder::table);
        layouts.put("blocks between rules", finder::betweenRules);
        layouts.put("second-level headings", finder::secondLevelHeadings);
        for (Map.Entry<String, Supplier<List<Candidate>>> layout : layouts.entrySet()) {
            List<Candidate> found = layout.getValue().get();
            if (!found.isEmpty()) {
                return of(plan, layout.getKey(), found, text);
            }
        }
        return of(plan, "", List.of(), text);
    }

    private static Plan of(Markdown plan, String layout, List<Candidate> found, String text) {
        Set<Integer> stepLines = found.stream().map(Candidate::line).collect(Collectors.toSet());
        String title = plan.headings().stream()
                .filter(heading -> heading.getLevel() == 1 && !stepLines.contains(Markdown.line(heading)))
                .map(heading -> Markdown.words(heading).strip())
                .findFirst()
                .orElse("");
        StepText whole = new StepText(plan).read(outsideSteps(plan, stepLines), Label.INTENT);
        List<String> outline = plan.headings().stream()
                .map(heading -> "line " + Markdown.line(heading) + ": " + "#".repeat(heading.getLevel()) + " "
                        + Words.line(Markdown.words(heading), 120))
                .toList();
        return new Plan(
                title,
                layout,
                steps(found),
                whole.get(Label.ACCEPTANCE),
                whole.get(Label.OUT_OF_SCOPE),
                Languages.commonest(text),
                outline);
    }

    /** Everything before the first step, and the sections that are neither a step nor inside one. */
    private static List<Node> outsideSteps(Markdown plan, Set<Integer> stepLines) {
        var outside = new ArrayList<Node>();
        int stepLevel = 0;
        for (Node block : plan.blocks()) {
            if (block instanceof Heading heading && heading.getLevel() <= stepLevel) {
                stepLevel = 0;
            }
            if (stepLevel == 0 && stepLines.contains(Markdown.line(block))) {
                if (block instanceof OrderedList) {
                    continue;
                }
                stepLevel = block instanceof Heading heading ? heading.getLevel() : 2;
            }
            if (stepLevel == 0) {
                outside.add(block);
            }
        }
        return outside;
    }

    private static List<Step> steps(List<Candidate> found) {
        List<String> marks = found.stream().map(Candidate::mark).toList();
        boolean distinct = Set.copyOf(marks).size() == marks.size();
        boolean own = distinct && marks.stream().allMatch(mark -> mark.matches("0|[1-9]\\d{0,2}"));
        List<Integer> numbers = IntStream.range(0, marks.size())
                .mapToObj(i -> own ? Integer.parseInt(marks.get(i)) : i + 1)
                .toList();
        List<String> names = distinct && !marks.contains("")
                ? marks
                : numbers.stream().map(String::valueOf).toList();
        return IntStream.range(0, found.size())
                .mapToObj(i -> step(found.get(i), numbers.get(i), names, numbers))
                .toList();
    }

    /** A dependency on anything but the plan's own steps, such as "Java 17", stays in the intent as text. */
    private static Step step(Candidate step, int number, List<String> names, List<Integer> numbers) {
        var intent = new ArrayList<>(step.text().get(Label.INTENT));
        String title = step.title().isEmpty()
                ? intent.stream().findFirst().map(text -> Words.line(text, 120)).orElse("Step " + number)
                : step.title();
        var dependsOn = new TreeSet<Integer>();
        for (String said : step.text().get(Label.DEPENDS_ON)) {
            List<Integer> places = STEP_NUMBERS.matcher(said).matches() ? places(said, names) : List.of();
            if (places.isEmpty() || places.contains(-1)) {
                intent.add("Depends on: " + said);
            }
            places.stream().filter(place -> place >= 0).map(numbers::get).forEach(dependsOn::add);
        }
        return new Step(
                number,
                title,
                String.join("\n", intent),
                step.line(),
                step.text().get(Label.ACCEPTANCE),
                step.text().get(Label.OUT_OF_SCOPE),
                List.copyOf(dependsOn));
    }

    /** Where the steps that "1, 3-5" names stand in the plan; -1 for one that it does not have. */
    private static List<Integer> places(String said, List<String> names) {
        return MARK.matcher(said.replaceAll("\\([^)]*+\\)", ""))
                .results()
                .flatMap(found -> {
                    int first = names.indexOf(found.group(1));
                    int last = found.group(2) == null ? first : names.indexOf(found.group(2));
                    return first < 0 || last < first
                            ? Stream.of(-1)
                            : IntStream.rangeClosed(first, last).boxed();
                })
                .toList();
    }
}
