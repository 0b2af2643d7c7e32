package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;
import sheldon.io.DisplayText;

/** The ways in which a Markdown plan can show its steps. Each finds none where the plan does not use it. */
final class StepFinder {
    private static final Found NONE = new Found("", List.of(), true);
    private static final Pattern ORDER = Pattern.compile(
            "(?i)\\W*(?:add|build|change|create|delete|deploy|document|extract|fix|implement"
                    + "|make|migrate|move|parse|print|refactor|remove|rename|replace|set up|ship|store|support|test|update|wire|write)\\b");

    private final Markdown plan;
    private final StepReader reader;

    /** The steps, how the plan shows them, and whether the plan itself calls them steps or only seems to mean that. */
    record Found(String layout, List<UnnumberedStep> steps, boolean sure) {}

    StepFinder(Markdown plan) {
        this.plan = plan;
        this.reader = new StepReader(plan);
    }

    /** The clearest layout that the plan has. */
    Found find() {
        var named = new NamedHeadings(plan);
        return Stream.<Supplier<Found>>of(
                        this::kiroTasks,
                        () -> new Found("headings that name steps", named.steps(2), true),
                        this::numberedHeadings,
                        () -> announced(SectionKind.PLAN),
                        () -> onlyStep(named.steps(1)),
                        this::checklist,
                        () -> new Found("a table", tables(plan.blocks()), true),
                        this::onlyList,
                        () -> announced(SectionKind.REQUIREMENTS),
                        this::sections)
                .map(Supplier::get)
                .filter(found -> !found.steps().isEmpty())
                .findFirst()
                .orElse(NONE);
    }

    /** One "Phase 2" among other chapters is more often a report on that phase than a plan. */
    private Found onlyStep(List<UnnumberedStep> steps) {
        boolean alone = plan.linesOutside(steps).stream()
                .filter(line -> !line.isCode()
                        && line.text().startsWith("#")
                        && !line.headings().isEmpty())
                .noneMatch(Coverage::mayHoldSteps);
        return new Found("headings that name steps", steps, alone);
    }

    /** Kiro numbers its boxes through the whole plan, and any headings only group them. */
    private Found kiroTasks() {
        Found found = checklist();
        boolean numbered = found.steps().stream()
                .allMatch(step -> step.mark().matches("\\d+")
                        && !UnnumberedStep.isNamed(plan.lines(step).get(0).words()));
        return numbered
                        && found.steps().size() > 1
                        && !restarts(found.steps())
                        && Coverage.openBoxesOutside(plan, found.steps()).isEmpty()
                ? found
                : NONE;
    }

    /** OpenSpec's groups, for one. A design document numbers its chapters too, so these must look like work. */
    private Found numberedHeadings() {
        List<Heading> numbered = plan.headings().stream()
                .filter(heading -> UnnumberedStep.isNumbered(Markdown.words(heading)) && !plan.isTitle(heading))
                .filter(heading -> plan.parent(heading)
                        .filter(above -> !plan.isTitle(above))
                        .isEmpty())
                .toList();
        List<UnnumberedStep> all = numbered.stream().map(reader::section).toList();
        if (all.size() > 1
                && all.stream().allMatch(step -> plan.lines(step).stream().anyMatch(PlanLine::hasBox))) {
            return new Found("numbered headings", all, true);
        }
        List<UnnumberedStep> steps = numbered.stream()
                .filter(heading -> !isContext(heading))
                .map(reader::section)
                .toList();
        long work = steps.stream().filter(this::isWork).count();
        boolean chapters = steps.size() < numbered.size();
        return steps.size() < 2 || (chapters && work * 2 <= steps.size())
                ? NONE
                : new Found("numbered headings", steps, work * 2 > steps.size());
    }

    /** The subheadings, list or table of each chapter such as "Implementation plan". */
    private Found announced(SectionKind kind) {
        var titles = new ArrayList<String>();
        var steps = new ArrayList<UnnumberedStep>();
        boolean sure = kind == SectionKind.PLAN;
        for (Heading heading : plan.headings()) {
            boolean top =
                    plan.parent(heading).filter(above -> !plan.isTitle(above)).isEmpty();
            // Stories and requirements say the same twice.
            if (top
                    && !plan.isTitle(heading)
                    && SectionKind.of(heading) == kind
                    && (sure || steps.isEmpty())
                    && steps.addAll(within(plan.section(heading), heading.getLevel() + 1))) {
                titles.add("“" + DisplayText.line(Markdown.words(heading), 60) + "”");
            }
        }
        boolean marked =
                steps.stream().allMatch(step -> !step.mark().isEmpty() || isWork(step)) || isMostOfThePlan(steps);
        boolean loose =
                titles.size() != 1 || restarts(steps) || titles.get(0).matches("(?i).*(?:approach|details|next).*");
        return new Found(
                DisplayText.list(titles),
                steps,
                sure && marked && (!loose || steps.stream().allMatch(this::isWork)));
    }

    private List<UnnumberedStep> within(List<Node> blocks, int level) {
        List<UnnumberedStep> sections = Markdown.headings(blocks).stream()
                .filter(heading -> heading.getLevel() == level && !isContext(heading))
                .map(reader::section)
                .toList();
        if (sections.size() > 1) {
            return sections;
        }
        List<Node> own =
                blocks.stream().takeWhile(block -> !(block instanceof Heading)).toList();
        List<UnnumberedStep> items = reader.items(items(own));
        return items.isEmpty() ? tables(own) : items;
    }

    /** Kiro's tasks, or a to-do list. Boxes in a chapter about testing or acceptance are no steps. */
    private Found checklist() {
        List<Node> items = plan.blocks().stream()
                .filter(block -> block instanceof ListBlock && !followsLabel(block))
                .flatMap(list -> Markdown.children(list).stream())
                .filter(item -> line(item).hasBox() && Coverage.mayHoldSteps(line(item)))
                .toList();
        List<UnnumberedStep> steps = reader.items(items);
        boolean whole =
                isMostOfThePlan(steps) && Coverage.openBoxesOutside(plan, steps).isEmpty();
        return new Found(
                "a checklist",
                steps,
                whole || steps.stream().noneMatch(step -> step.mark().isEmpty()));
    }

    private boolean isMostOfThePlan(List<UnnumberedStep> steps) {
        return plan.linesOutside(steps).stream()
                        .filter(line -> !line.text().isBlank() && !line.text().startsWith("#"))
                        .count()
                <= steps.size() + 3L;
    }

    /** Several lists, each of which starts at 1. */
    private static boolean restarts(List<UnnumberedStep> steps) {
        return steps.stream().filter(step -> step.mark().equals("1")).count() > 1;
    }

    /** A list that stands under no heading but the title. */
    private Found onlyList() {
        List<Node> own = plan.blocks().stream()
                .takeWhile(
                        block -> !(block instanceof Heading heading) || (plan.isTitle(heading) && !isContext(heading)))
                .toList();
        List<UnnumberedStep> steps = reader.items(items(own));
        boolean alone = plan.headings().stream().allMatch(heading -> plan.isTitle(heading) || isContext(heading));
        boolean scattered = items(own).stream().map(Node::getParent).distinct().count() > 1 && !isMostOfThePlan(steps);
        return steps.size() < 2 || !alone || scattered || restarts(steps)
                ? NONE
                : new Found(
                        "a list",
                        steps,
                        isMostOfThePlan(steps) || steps.stream().allMatch(this::isWork));
    }

    /** Second-level headings, or else blocks between rules. Nothing calls these steps, so each must look like work. */
    private Found sections() {
        List<UnnumberedStep> steps = plan.headings().stream()
                .filter(heading -> heading.getLevel() == 2 && !isContext(heading))
                .map(reader::section)
                .toList();
        String layout = steps.isEmpty() ? "blocks between rules" : "second-level headings";
        steps = steps.isEmpty() ? betweenRules() : steps;
        return steps.size() > 1 && steps.stream().allMatch(this::isWork) ? new Found(layout, steps, false) : NONE;
    }

    private List<UnnumberedStep> betweenRules() {
        var groups = new ArrayList<List<Node>>(List.of(new ArrayList<>()));
        for (Node block : plan.blocks()) {
            if (block instanceof ThematicBreak) {
                groups.add(new ArrayList<>());
            } else {
                groups.get(groups.size() - 1).add(block);
            }
        }
        return groups.stream()
                .filter(group -> !group.isEmpty()
                        && !(group.get(0) instanceof Heading heading && (plan.isTitle(heading) || isContext(heading))))
                .map(group -> reader.opening(group, Markdown.line(group.get(0))))
                .toList();
    }

    /** Its title is an order, or it has boxes or acceptance lines. */
    private boolean isWork(UnnumberedStep step) {
        return ORDER.matcher(step.title()).lookingAt()
                || !step.text().get(Label.ACCEPTANCE).isEmpty()
                || plan.lines(step).stream().anyMatch(PlanLine::hasBox);
    }

    /** The items of the ordered lists, or failing those of the other lists. */
    private List<Node> items(List<Node> blocks) {
        List<Node> lists = blocks.stream()
                .filter(block -> block instanceof ListBlock && !followsLabel(block))
                .toList();
        boolean ordered = lists.stream().anyMatch(OrderedList.class::isInstance);
        return lists.stream()
                .filter(list -> !ordered || list instanceof OrderedList)
                .flatMap(list -> Markdown.children(list).stream())
                .toList();
    }

    private List<UnnumberedStep> tables(List<Node> blocks) {
        return blocks.stream()
                .filter(TableBlock.class::isInstance)
                .filter(table -> Coverage.mayHoldSteps(line(table)))
                .flatMap(table -> StepTable.steps(plan, table).stream())
                .toList();
    }

    private PlanLine line(Node node) {
        return plan.lines().get(Markdown.line(node) - 1);
    }

    private boolean followsLabel(Node list) {
        return list.getPrevious() instanceof Paragraph before
                && SectionKind.of(plan.source(before)) == SectionKind.CONTEXT;
    }

    private static boolean isContext(Heading heading) {
        return SectionKind.of(heading) == SectionKind.CONTEXT;
    }
}
