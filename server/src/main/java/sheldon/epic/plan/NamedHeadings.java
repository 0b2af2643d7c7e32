package sheldon.epic.plan;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.Heading;

/** Finds the steps of a plan whose headings say "Phase 2", "Task 2" or the like. Most tools write those. */
final class NamedHeadings {
    /** These only group the steps under them. */
    private static final Set<String> GROUPS = Set.of("epic", "milestone", "chunk", "wave", "sprint", "week", "part");

    private static final Pattern SPEC_KIT_EXTRAS = Pattern.compile(
            "^(?:User Story \\d+|US\\d+)(?: \\(P\\d\\))? ?[:–—-] |(?<=^Setup|^Foundational) \\(.*\\)$| \\(Priority:? P\\d\\).*| \\x{1F3AF}.*");

    private final Markdown plan;
    private final List<Heading> named;

    NamedHeadings(Markdown plan) {
        this.plan = plan;
        this.named = plan.headings().stream()
                .filter(heading -> !noun(heading).isEmpty())
                .toList();
    }

    /** The steps of the outermost kind that has at least so many headings. */
    List<UnnumberedStep> steps(int least) {
        // A BMAD story file is one story, whatever tasks it lists.
        if (!named.isEmpty() && plan.isTitle(named.get(0)) && noun(named.get(0)).equals("story")) {
            return read(named.subList(0, 1));
        }
        Map<String, List<Heading>> kinds = named.stream()
                .filter(heading -> least == 1 || !plan.isTitle(heading))
                .sorted(Comparator.comparingInt(Heading::getLevel))
                .collect(Collectors.groupingBy(NamedHeadings::noun, LinkedHashMap::new, Collectors.toList()));
        // A superpowers plan, which names its skill, is carried out task by task.
        if (kinds.containsKey("task")
                && plan.lines().stream().anyMatch(line -> line.text().contains("REQUIRED SUB-SKILL"))) {
            return read(kinds.get("task"));
        }
        return kinds.values().stream()
                .filter(headings -> headings.size() >= least && !onlyGroups(headings))
                .findFirst()
                .map(this::read)
                .orElse(List.of());
    }

    private boolean onlyGroups(List<Heading> headings) {
        String noun = noun(headings.get(0));
        return GROUPS.contains(noun)
                && named.stream()
                        .filter(inner -> Set.of("story", "phase", "task").contains(noun(inner)))
                        .anyMatch(inner ->
                                noun.equals("epic") || plan.path(inner).stream().anyMatch(headings::contains));
    }

    /** A plan may name a phase or a story twice, in an overview and in full. The fuller one counts. */
    private List<UnnumberedStep> read(List<Heading> headings) {
        var reader = new StepReader(plan);
        var steps = new LinkedHashMap<String, UnnumberedStep>();
        var outerMarks = new HashSet<String>();
        Set<Heading> all = Set.copyOf(headings);
        for (Heading heading : headings) {
            if (plan.path(heading).stream().anyMatch(above -> !above.equals(heading) && all.contains(above))) {
                continue;
            }
            UnnumberedStep found = reader.section(heading);
            String title = SPEC_KIT_EXTRAS.matcher(found.title()).replaceAll("");
            var step = new UnnumberedStep(found.mark(), title, found.line(), found.text());
            boolean outer = heading.getLevel() == headings.get(0).getLevel();
            if (outer) {
                outerMarks.add(step.mark());
            }
            if (outer || !outerMarks.contains(step.mark())) {
                boolean repeats =
                        !title.isEmpty() && Set.of("phase", "epic", "story").contains(noun(heading));
                steps.merge(
                        repeats ? step.mark() + " " + title : "line " + step.line(),
                        step,
                        (a, b) -> a.end() - a.line() >= b.end() - b.line() ? a : b);
            }
        }
        return steps.values().stream()
                .sorted(Comparator.comparingInt(UnnumberedStep::line))
                .toList();
    }

    private static String noun(Heading heading) {
        return UnnumberedStep.noun(Markdown.words(heading));
    }
}
