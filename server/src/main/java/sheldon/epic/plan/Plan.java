package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/**
 * A plan, read as steps.
 *
 * @param title its first H1, if that is no step
 * @param layout how it shows its steps; empty where it has no clear ones
 * @param passedOver the headings that stand beside its steps and were not taken for steps
 * @param acceptance what it asks of the whole, outside any step
 * @param outOfScope what it rules out for the whole
 * @param language the one that its code blocks and file names show most often
 */
public record Plan(
        String title,
        String layout,
        List<PlanStep> steps,
        List<String> passedOver,
        List<String> acceptance,
        List<String> outOfScope,
        @Nullable String language,
        List<String> outline) {
    public static Plan parse(String text) {
        var plan = new Markdown(text);
        StepFinder.Found found = new StepFinder(plan).find();
        Set<Integer> stepLines =
                found.steps().stream().map(UnnumberedStep::line).collect(Collectors.toSet());
        String title = plan.headings().stream()
                .filter(heading -> heading.getLevel() == 1 && !stepLines.contains(Markdown.line(heading)))
                .filter(heading -> plan.isTitle(heading) || SectionKind.of(heading) != SectionKind.CONTEXT)
                .map(heading -> Markdown.words(heading).strip())
                .findFirst()
                .orElse("");
        StepFieldSorter whole = new StepFieldSorter(plan).read(outsideSteps(plan, stepLines), Label.INTENT);
        List<String> outline = plan.headings().stream()
                .map(heading -> "line " + Markdown.line(heading) + ": " + "#".repeat(heading.getLevel()) + " "
                        + DisplayText.line(Markdown.words(heading), 120))
                .toList();
        return new Plan(
                title,
                found.layout(),
                steps(found.steps()),
                passedOver(plan, stepLines),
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

    private static List<String> passedOver(Markdown plan, Set<Integer> stepLines) {
        Map<Boolean, List<Heading>> byIsStep = plan.headings().stream()
                .collect(Collectors.groupingBy(heading -> stepLines.contains(Markdown.line(heading))));
        Set<Optional<Heading>> parents = byIsStep.getOrDefault(true, List.of()).stream()
                .map(plan::parent)
                .collect(Collectors.toSet());
        return byIsStep.getOrDefault(false, List.of()).stream()
                .filter(heading -> !plan.isTitle(heading) && parents.contains(plan.parent(heading)))
                .map(heading -> "“" + DisplayText.line(Markdown.words(heading), 60) + "”")
                .toList();
    }

    private static List<PlanStep> steps(List<UnnumberedStep> found) {
        var numbering = new Numbering(found.stream().map(UnnumberedStep::mark).toList());
        return IntStream.range(0, found.size())
                .mapToObj(i -> step(found.get(i), numbering.at(i), numbering))
                .toList();
    }

    /** A dependency on anything but the plan's own steps, such as "Java 17", stays in the intent as text. */
    private static PlanStep step(UnnumberedStep step, int number, Numbering numbering) {
        var intent = new ArrayList<>(step.text().get(Label.INTENT));
        String title = step.title().isEmpty()
                ? intent.stream()
                        .findFirst()
                        .map(text -> DisplayText.line(text, 120))
                        .orElse("Step " + number)
                : step.title();
        var dependsOn = new TreeSet<Integer>();
        for (String said : step.text().get(Label.DEPENDS_ON)) {
            Numbering.Named named = numbering.in(said);
            if (!named.whole() && !said.matches("(?i)(?:none|nothing|n/a)\\.?")) {
                intent.add("Depends on: " + said);
            }
            dependsOn.addAll(named.steps());
        }
        // One part of a step may wait for another.
        dependsOn.remove(number);
        return new PlanStep(
                number,
                title,
                String.join("\n", intent),
                step.line(),
                step.text().get(Label.ACCEPTANCE),
                step.text().get(Label.OUT_OF_SCOPE),
                List.copyOf(dependsOn));
    }
}
