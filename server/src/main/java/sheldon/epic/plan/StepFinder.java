package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;
import sheldon.io.DisplayText;

/** The ways in which a plan can show its steps. Each finds none where the plan does not use it. */
final class StepFinder {
    private static final Found NONE = new Found("", List.of());

    private final Markdown plan;
    private final StepReader reader;
    private final Set<Heading> fullSections;

    /** The steps, and how the plan shows them. */
    record Found(String layout, List<UnnumberedStep> steps) {}

    StepFinder(Markdown plan) {
        this.plan = plan;
        this.reader = new StepReader(plan);
        this.fullSections = plan.headings().stream()
                .filter(heading -> heading.getLevel() == 2 && SectionKind.of(heading) == SectionKind.WORK)
                .filter(heading -> plan.section(heading).stream().anyMatch(OrderedList.class::isInstance)
                        || !reader.section(heading).text().get(Label.ACCEPTANCE).isEmpty())
                .collect(Collectors.toSet());
    }

    /** The clearest layout that the plan has. */
    Found find() {
        return Stream.<Supplier<Found>>of(
                        () -> new Found("headings that name steps", headings(UnnumberedStep::isNamed, 2)),
                        () -> announced(SectionKind.PLAN),
                        () -> tables(plan.blocks()).isEmpty() ? announced(SectionKind.REQUIREMENTS) : NONE,
                        () -> new Found("numbered headings", headings(UnnumberedStep::isNumbered, 2)),
                        () -> new Found("headings that name steps", headings(UnnumberedStep::isNamed, 1)),
                        () -> new Found("an ordered list", topLevelList()),
                        () -> new Found("a table", tables(plan.blocks())),
                        () -> new Found("blocks between rules", betweenRules()),
                        () -> new Found("second-level headings", atLevel(plan.headings(), 2, title -> true, 2)))
                .map(Supplier::get)
                .filter(found -> !found.steps().isEmpty())
                .findFirst()
                .orElse(NONE);
    }

    /** At the shallowest level that has enough of them. */
    private List<UnnumberedStep> headings(Predicate<String> title, int least) {
        return IntStream.rangeClosed(1, 6)
                .mapToObj(level -> atLevel(plan.headings(), level, title, least))
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<UnnumberedStep> atLevel(List<Heading> headings, int level, Predicate<String> title, int least) {
        List<Heading> steps = headings.stream()
                .filter(heading ->
                        heading.getLevel() == level && title.test(Markdown.words(heading)) && !isContext(heading))
                .toList();
        return steps.size() < least
                ? List.of()
                : steps.stream().map(reader::section).toList();
    }

    /** A PRD or an RFC has chapters, numbered or not, and its steps are inside those that announce them. */
    private Found announced(SectionKind kind) {
        // Among "1. Design", "2. Implementation" and "3. Release", the second is a step and no chapter.
        boolean numbersChapters = plan.headings().stream()
                        .filter(heading -> isNumbered(heading) && isContext(heading))
                        .count()
                > 1;
        boolean hasNumbers = !headings(UnnumberedStep::isNumbered, 2).isEmpty();
        var titles = new ArrayList<String>();
        var steps = new ArrayList<UnnumberedStep>();
        int end = 0;
        for (Heading heading : plan.headings()) {
            if (Markdown.line(heading) > end
                    && !plan.isTitle(heading)
                    && SectionKind.of(heading) == kind
                    && (!hasNumbers || (numbersChapters && isNumbered(heading)))
                    && !isInsideWork(heading)) {
                List<Node> blocks = plan.section(heading);
                if (steps.addAll(within(blocks, heading.getLevel() + 1))) {
                    titles.add("“" + DisplayText.line(Markdown.words(heading), 60) + "”");
                    end = Markdown.line(blocks.get(blocks.size() - 1));
                }
            }
            // Stories and requirements say the same twice.
            if (kind == SectionKind.REQUIREMENTS && !steps.isEmpty()) {
                break;
            }
        }
        return new Found(DisplayText.list(titles), steps);
    }

    private List<UnnumberedStep> within(List<Node> blocks, int level) {
        List<UnnumberedStep> sections = atLevel(Markdown.headings(blocks), level, title -> true, 2);
        if (!sections.isEmpty()) {
            return sections;
        }
        List<Node> own =
                blocks.stream().takeWhile(block -> !(block instanceof Heading)).toList();
        List<UnnumberedStep> items = lists(own);
        return items.isEmpty() ? tables(own) : items;
    }

    /** The longest list of one section, unless that section is one step among several. */
    private List<UnnumberedStep> topLevelList() {
        return split(Heading.class::isInstance).stream()
                .filter(blocks -> !(blocks.get(0) instanceof Heading above)
                        || !(isContext(above)
                                || SectionKind.of(above) == SectionKind.REQUIREMENTS
                                || isOneOfSeveral(above)
                                || isInsideWork(above)))
                .map(this::lists)
                .filter(items -> items.size() > 1)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    private List<UnnumberedStep> lists(List<Node> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof OrderedList list && !followsLabel(list)
                        ? reader.items(list).stream()
                        : Stream.empty())
                .toList();
    }

    private List<UnnumberedStep> tables(List<Node> blocks) {
        return blocks.stream()
                .filter(TableBlock.class::isInstance)
                .flatMap(table -> StepTable.steps(plan, table).stream())
                .toList();
    }

    /** What stands before the first rule is a step too, unless it is the plan's title and introduction. */
    private List<UnnumberedStep> betweenRules() {
        List<UnnumberedStep> steps = split(ThematicBreak.class::isInstance).stream()
                .map(group -> withoutIntroduction(group.stream()
                        .dropWhile(ThematicBreak.class::isInstance)
                        .toList()))
                .filter(group -> !group.isEmpty() && !(group.get(0) instanceof Heading heading && isContext(heading)))
                .map(group -> reader.opening(group, Markdown.line(group.get(0))))
                .toList();
        return steps.size() < 2 ? List.of() : steps;
    }

    private List<Node> withoutIntroduction(List<Node> group) {
        return !group.isEmpty() && group.get(0) instanceof Heading heading && plan.isTitle(heading)
                ? group.stream()
                        .skip(1)
                        .dropWhile(block -> !(block instanceof Heading))
                        .toList()
                : group;
    }

    /** The plan's blocks, cut before each of one kind. */
    private List<List<Node>> split(Predicate<Node> starts) {
        var groups = new ArrayList<List<Node>>();
        for (Node block : plan.blocks()) {
            if (groups.isEmpty() || starts.test(block)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(block);
        }
        return groups;
    }

    /** Several sections, each with a list or acceptance lines of its own, are steps themselves. */
    private boolean isOneOfSeveral(Heading heading) {
        return fullSections.size() > 1 && fullSections.contains(heading);
    }

    /** The "Tasks" of one step among several are that step's text, and those of a rejected alternative are nobody's. */
    private boolean isInsideWork(Heading heading) {
        return plan.parent(heading)
                .filter(above -> !plan.isTitle(above))
                .filter(above ->
                        isContext(above) || isOneOfSeveral(above) || UnnumberedStep.isNamed(Markdown.words(above)))
                .isPresent();
    }

    private boolean followsLabel(Node list) {
        return list.getPrevious() instanceof Paragraph before
                && SectionKind.of(plan.source(before)) == SectionKind.CONTEXT;
    }

    private static boolean isNumbered(Heading heading) {
        return UnnumberedStep.isNumbered(Markdown.words(heading));
    }

    private static boolean isContext(Heading heading) {
        return SectionKind.of(heading) == SectionKind.CONTEXT;
    }
}
