package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;

/** Looks for signs that a reading of a plan has missed a step. */
final class Coverage {
    private static final Pattern ABOUT_THE_WORK = Pattern.compile(
            "(?i)verif|validation|acceptance|criteria|checklist|self-review|question|decision|definition of done|^test(?:ing|s| plan)?$|prerequisite");

    private static final Pattern MORE_WORK =
            Pattern.compile("(?i)^\\W*(?!parallel|total)(?:\\w+ )?(?:tasks|to-?dos?)(?: \\(.*)?$");

    private Coverage() {}

    /** False under a heading such as "Open questions" or "Validation checklist". */
    static boolean mayHoldSteps(PlanLine line) {
        return line.headings().stream()
                .filter(heading -> !heading.matches("(?i).*known issues.*"))
                .noneMatch(heading -> SectionKind.of(heading) == SectionKind.CONTEXT
                        || (SectionKind.of(heading) != SectionKind.PLAN
                                && ABOUT_THE_WORK.matcher(heading).find()));
    }

    /** Those that may be work, whatever their heading. Questions, risks and acceptance lines are none. */
    static List<PlanLine> openBoxesOutside(Markdown plan, List<UnnumberedStep> steps) {
        return plan.linesOutside(steps).stream()
                .filter(PlanLine::isOpen)
                .filter(line ->
                        line.headings().stream().noneMatch(heading -> SectionKind.of(heading) == SectionKind.CONTEXT))
                .toList();
    }

    static List<String> doubts(Markdown plan, List<UnnumberedStep> steps) {
        var doubts = new ArrayList<String>();
        Set<String> names = steps.stream()
                .map(step -> UnnumberedStep.noun(plan.lines(step).get(0).words()) + step.mark())
                .collect(Collectors.toSet());
        List<String> missed = plan.linesOutside(steps).stream()
                // A line such as "v2.0: Phases 5-7" sums up steps.
                .filter(line -> !line.words().matches(".*\\bPhases \\d+[-–]\\d.*"))
                .filter(line -> !line.isCode() && !line.headings().isEmpty() && mayHoldSteps(line))
                .filter(line -> (line.isOpen() || isEmptyGroup(plan, line, steps))
                        && !names.contains(UnnumberedStep.noun(line.words()) + markOf(plan, line))
                        && !names.contains(markOf(plan, line)))
                .map(line -> String.valueOf(line.number()))
                .toList();
        if (!missed.isEmpty()) {
            doubts.add("Work that is in no step may be on line " + DisplayText.list(missed) + ".");
        }
        for (int i = 1; i < steps.size(); i++) {
            String before = steps.get(i - 1).mark();
            String after = steps.get(i).mark();
            if (before.matches("\\d{1,2}")
                    && after.matches("\\d{1,2}")
                    && Integer.parseInt(after) > Integer.parseInt(before) + 1) {
                doubts.add("The numbers go from " + before + " to " + after + " on line "
                        + steps.get(i).line() + ".");
            }
        }
        return doubts;
    }

    /** The number of the step that a line such as "- [ ] Phase 2: Sign in" starts by naming. */
    static String markOf(Markdown plan, PlanLine line) {
        String mark = UnnumberedStep.titled(line.words(), line.number(), new StepFieldSorter(plan))
                .mark();
        return UnnumberedStep.isNamed(line.words()) ? mark : "?";
    }

    /** A heading such as "Epic 3" or "Other tasks" that is no step, and has none under it or numbered after it. */
    private static boolean isEmptyGroup(Markdown plan, PlanLine line, List<UnnumberedStep> steps) {
        if (!line.text().startsWith("#")
                || !(UnnumberedStep.isNamed(line.words())
                        || MORE_WORK.matcher(line.words()).find())
                || StepProgress.saysDone(line.text())) {
            return false;
        }
        String heading = line.headings().get(line.headings().size() - 1);
        String mark = markOf(plan, line);
        return steps.stream()
                .noneMatch(step -> step.mark().startsWith(mark + ".")
                        || plan.lines(step).get(0).headings().contains(heading));
    }
}
