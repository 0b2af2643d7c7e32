package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import sheldon.io.DisplayText;

/** Reads a plan in Markdown: finds its steps, then their order and progress, then what it says outside them. */
final class MarkdownPlan {
    private MarkdownPlan() {}

    static Plan read(String text) {
        var doubts = new ArrayList<String>();
        var plan = new Markdown(text, doubts);
        StepFinder.Found found = new StepFinder(plan).find();
        Plan.requireFewSteps(found.steps().size());
        if (!found.sure()) {
            doubts.add("The steps come from " + found.layout() + ", which the plan may not mean as steps.");
        }
        doubts.addAll(Coverage.doubts(plan, found.steps()));
        List<PlanStep> steps = steps(plan, found.steps(), doubts);
        Set<Integer> stepLines = steps.stream().map(PlanStep::line).collect(Collectors.toSet());
        String title = plan.headings().stream()
                .filter(heading -> heading.getLevel() == 1 && !stepLines.contains(Markdown.line(heading)))
                .filter(heading -> plan.isTitle(heading) || SectionKind.of(heading) != SectionKind.CONTEXT)
                .map(heading -> Markdown.words(heading).strip())
                .findFirst()
                .orElse("");
        Set<Integer> outside =
                plan.linesOutside(found.steps()).stream().map(PlanLine::number).collect(Collectors.toSet());
        List<Node> others = plan.blocks().stream()
                .filter(block -> outside.contains(Markdown.line(block)))
                .toList();
        StepFieldSorter whole = new StepFieldSorter(plan).read(others, Label.INTENT);
        List<String> outline = plan.headings().stream()
                .map(heading -> "line " + Markdown.line(heading) + ": " + "#".repeat(heading.getLevel()) + " "
                        + DisplayText.line(Markdown.words(heading), 120))
                .toList();
        return new Plan(
                title,
                found.layout(),
                steps,
                passedOver(plan, stepLines),
                whole.get(Label.ACCEPTANCE),
                whole.get(Label.OUT_OF_SCOPE),
                doubts.stream().distinct().toList(),
                outline);
    }

    private static List<PlanStep> steps(Markdown plan, List<UnnumberedStep> found, List<String> doubts) {
        List<Integer> numbers =
                PlanStep.numbers(found.stream().map(UnnumberedStep::mark).toList());
        var order = StepOrder.read(plan, found, doubts);
        var progress = new StepProgress(plan, found, doubts);
        var steps = new ArrayList<PlanStep>();
        for (UnnumberedStep step : found) {
            int place = steps.size();
            List<String> intent = step.text().get(Label.INTENT);
            String title = step.title().isBlank()
                    ? intent.stream()
                            .findFirst()
                            .map(text -> DisplayText.line(text, 120))
                            .orElse("Step " + numbers.get(place))
                    : step.title();
            steps.add(new PlanStep(
                    numbers.get(place),
                    step.mark(),
                    title,
                    String.join("\n", intent),
                    step.line(),
                    step.text().get(Label.ACCEPTANCE),
                    step.text().get(Label.OUT_OF_SCOPE),
                    order.of(place).stream().map(numbers::get).toList(),
                    progress.isDone(step)));
        }
        return steps;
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
}
