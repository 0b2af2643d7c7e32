package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.ThematicBreak;
import sheldon.io.Words;

/** The ways in which a plan can show its steps. Each finds none where the plan does not use it. */
final class StepFinder {
    private static final Pattern PLAN_TITLE =
            Pattern.compile("(?i)\\b(steps|plan|tasks|implementation|rollout|milestones?|phases?|roadmap)\\b");
    private static final Pattern LEAD =
            Pattern.compile("(?s)\\*\\*(.{1,200}?)\\*\\*(?:\\s*[:.–—-]\\s|(?<=[.:]\\*\\*)|\\s*\\n|$)(.*)");
    private static final Pattern SENTENCE_END = Pattern.compile("(?<!\\be\\.g|\\bi\\.e)\\.\\s");
    private static final int LONGEST_TITLE = 120;

    private final Markdown plan;

    StepFinder(Markdown plan) {
        this.plan = plan;
    }

    /** Headings like "Step 2", at the shallowest level that has several, or else has one. */
    List<Candidate> namedHeadings() {
        List<Candidate> several = headings(Candidate::isNamed, 2);
        return several.isEmpty() ? headings(Candidate::isNamed, 1) : several;
    }

    List<Candidate> numberedHeadings() {
        return headings(Candidate::isNumbered, 2);
    }

    List<Candidate> secondLevelHeadings() {
        return atLevel(2, title -> true, 2);
    }

    private List<Candidate> headings(Predicate<String> title, int least) {
        return IntStream.rangeClosed(1, 6)
                .mapToObj(level -> atLevel(level, title, least))
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Candidate> atLevel(int level, Predicate<String> title, int least) {
        List<Candidate> steps = plan.headings().stream()
                .filter(heading ->
                        heading.getLevel() == level && title.test(Markdown.words(heading)) && !isContext(heading))
                .map(heading -> under(heading, plan.section(heading)))
                .toList();
        return steps.size() < least ? List.of() : steps;
    }

    /** The lists under headings that announce a plan; failing those, the longest that one section has. */
    List<Candidate> orderedList() {
        var announced = new ArrayList<Candidate>();
        var sections = new ArrayList<List<Candidate>>();
        var section = new ArrayList<Candidate>();
        sections.add(section);
        Heading above = null;
        for (Node block : plan.blocks()) {
            if (block instanceof Heading heading) {
                above = heading;
                section = new ArrayList<>();
                sections.add(section);
            } else if (block instanceof OrderedList list
                    && (above == null || !isContext(above))
                    && !followsLabel(list)) {
                boolean isPlan = above != null
                        && above.getLevel() > 1
                        && PLAN_TITLE.matcher(Markdown.words(above)).find();
                (isPlan ? announced : section).addAll(items(list));
            }
        }
        List<Candidate> longest = Collections.max(sections, Comparator.comparingInt(List::size));
        return !announced.isEmpty() ? announced : longest.size() < 2 ? List.of() : longest;
    }

    private List<Candidate> items(OrderedList list) {
        var steps = new ArrayList<Candidate>();
        int number = Objects.requireNonNullElse(list.getMarkerStartNumber(), 1);
        for (Node item : Markdown.children(list)) {
            Candidate step = opening(Markdown.children(item), Markdown.line(item));
            steps.add(new Candidate(String.valueOf(number++), step.title(), step.line(), step.text()));
        }
        return steps;
    }

    List<Candidate> table() {
        return plan.blocks().stream()
                .filter(TableBlock.class::isInstance)
                .flatMap(table -> StepTable.steps(plan, table).stream())
                .toList();
    }

    /** What stands before the first rule is a step too, unless it is the plan's title and introduction. */
    List<Candidate> betweenRules() {
        var groups = new ArrayList<List<Node>>();
        groups.add(new ArrayList<>());
        for (Node block : plan.blocks()) {
            if (block instanceof ThematicBreak) {
                groups.add(new ArrayList<>());
            } else {
                groups.get(groups.size() - 1).add(block);
            }
        }
        if (plan.headings().stream().filter(heading -> heading.getLevel() == 1).count() == 1) {
            groups.replaceAll(StepFinder::withoutIntroduction);
        }
        List<Candidate> steps = groups.stream()
                .filter(group -> !group.isEmpty() && !(group.get(0) instanceof Heading heading && isContext(heading)))
                .map(group -> opening(group, Markdown.line(group.get(0))))
                .toList();
        return steps.size() < 2 ? List.of() : steps;
    }

    private static List<Node> withoutIntroduction(List<Node> group) {
        return !group.isEmpty() && group.get(0) instanceof Heading title && title.getLevel() == 1
                ? group.stream()
                        .skip(1)
                        .dropWhile(block -> !(block instanceof Heading))
                        .toList()
                : group;
    }

    /** A step that is named by its heading, its bold opening or its first sentence. */
    private Candidate opening(List<Node> blocks, int line) {
        List<Node> rest = blocks.stream().skip(1).toList();
        if (!blocks.isEmpty() && blocks.get(0) instanceof Heading heading) {
            return under(heading, rest);
        }
        var text = new StepText(plan);
        if (blocks.isEmpty() || !(blocks.get(0) instanceof Paragraph first)) {
            return new Candidate("", "", line, text.read(blocks, Label.INTENT));
        }
        List<String> lines = StepText.lines(plan.source(first));
        String whole = String.join("\n", lines);
        Matcher lead = LEAD.matcher(whole);
        String title;
        if (lead.matches()) {
            title = lead.group(1);
            whole = lead.group(2).strip();
        } else {
            String unlabelled = lines.stream()
                    .takeWhile(part -> Label.at(part).isEmpty())
                    .map(String::strip)
                    .collect(Collectors.joining(" "));
            title = SENTENCE_END.split(unlabelled, 2)[0].replace("**", "");
        }
        text.read(rest, Label.INTENT, text.paragraph(whole, Label.INTENT, "").orElse(Label.INTENT));
        title = Words.line(title.replaceFirst("[.:]$", ""), LONGEST_TITLE);
        return Candidate.isNamed(title) ? Candidate.titled(title, line, text) : new Candidate("", title, line, text);
    }

    private Candidate under(Heading heading, List<Node> blocks) {
        return Candidate.titled(
                Markdown.words(heading), Markdown.line(heading), new StepText(plan).read(blocks, Label.INTENT));
    }

    private boolean followsLabel(Node list) {
        return list.getPrevious() instanceof Paragraph before && Label.isContext(plan.source(before));
    }

    private static boolean isContext(Heading heading) {
        return Label.isContext(Candidate.bare(Markdown.words(heading)));
    }
}
