package sheldon.epic.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which of a plan's steps are finished. */
final class StepProgress {
    private static final String DONE = "(?:completed?|done|shipped|finished|merged|implemented|cancell?ed|skipped)\\b";
    private static final String TICK = "[✅✔✓☑]";
    /** A tick or a word for "done" that stands apart from the title. "Complete the form" has neither. */
    private static final Pattern MARK = Pattern.compile("^[\\W\\d]*?" + TICK + "|^[^:]{0,20}: *" + TICK
            + "|^[\\W\\d]*~~|~~\\W*$|" + TICK + "\\W*+(?:$|\\d|(?i:" + DONE + "))"
            + "|(?i:(?:[(\\[|–—]| -|^#* *+)[ *]*+" + DONE + "(?:[\\W\\d]*$|[ *]*[)\\]|]|,? \\d))"
            + "|(?<!NOT |MUST |MOSTLY |PARTIALLY |% )\\b(?:COMPLETED?|DONE|SHIPPED)(?:\\W*$| *[(\\d])");

    private static final Pattern STATUS = Pattern.compile("(?i)\\W*status\\W*:[^\\w]*(.*)");
    private static final Pattern STATUS_DONE = Pattern.compile("(?i)" + DONE);

    /** An emoji that says nothing of progress. */
    private static final Pattern ORNAMENT = Pattern.compile("[\\x{1F300}-\\x{1FAFF}&&[^🚧🔄📋🔲🔜🎯🟡🟢🔴🔵🆕]]");

    private final boolean decorated;
    private final Markdown plan;
    private final List<String> doubts;
    private final Set<String> doneElsewhere = new HashSet<>();

    StepProgress(Markdown plan, List<UnnumberedStep> steps, List<String> doubts) {
        this.plan = plan;
        this.doubts = doubts;
        this.decorated = steps.stream()
                        .filter(step ->
                                ORNAMENT.matcher(plan.lines(step).get(0).text()).find())
                        .count()
                > 1;
        for (PlanLine line : plan.linesOutside(steps)) {
            if (!line.isCode()
                    && line.headings().stream()
                            .noneMatch(heading -> heading.matches("(?i).*(?:validation|checklist).*"))) {
                readOverview(line);
            }
        }
    }

    /** A plan may keep its progress apart from its steps: in a list of them, a table, or a status at its top. */
    private void readOverview(PlanLine line) {
        if (line.text().startsWith("|") && saysDone(line.text().replaceAll(TICK + "[^|]*", "done"))) {
            String cell = line.words().substring(1).split("\\|", 2)[0];
            doneElsewhere.add(UnnumberedStep.titled(cell, line.number(), new StepFieldSorter(plan))
                    .mark());
        } else if (line.isTicked() || (line.text().startsWith("- ") && saysDone(line.text()))) {
            doneElsewhere.add(Coverage.markOf(plan, line));
        } else if (line.headings().stream().allMatch(heading -> heading.equalsIgnoreCase("status"))
                && hasStatusDone(line)) {
            doubts.add("Line " + line.number() + " says that the whole plan is finished.");
        }
    }

    static boolean saysDone(String line) {
        return MARK.matcher(PlanLine.shortened(line)).find();
    }

    private static boolean saysDoneInWords(String line) {
        return saysDone(line) && saysDone(line.replaceAll(TICK, " - "));
    }

    boolean isDone(UnnumberedStep step) {
        List<PlanLine> lines = plan.lines(step);
        PlanLine first = lines.get(0);
        if (first.isOpen()) {
            return false;
        }
        // Kiro ticks a task whose optional parts, which have a star, are left open.
        boolean open = lines.stream()
                .anyMatch(line ->
                        line.isOpen() && !(first.isTicked() && line.text().contains("]*")));
        boolean ticked = saysDone(first.text()) && !saysDoneInWords(first.text());
        if (ticked && decorated && lines.stream().noneMatch(PlanLine::hasBox)) {
            doubts.add("The tick on line " + step.line()
                    + " may be an ornament, like those of the other steps. The step was kept.");
        }
        boolean said = first.isTicked()
                || (ticked && !decorated)
                || saysDoneInWords(first.text())
                || first.headings().stream().anyMatch(StepProgress::saysDoneInWords)
                || (!step.mark().isEmpty() && doneElsewhere.contains(step.mark()))
                || lines.stream()
                        .takeWhile(line -> line.headings().equals(first.headings()))
                        .anyMatch(StepProgress::hasStatusDone);
        if (said && open) {
            doubts.add(
                    "The step on line " + step.line() + " is called finished, and was left out, but has open boxes.");
        }
        return said || (!open && lines.stream().anyMatch(PlanLine::isTicked));
    }

    private static boolean hasStatusDone(PlanLine line) {
        Matcher status = STATUS.matcher(line.words());
        return !line.isCode()
                && status.matches()
                && STATUS_DONE.matcher(status.group(1)).lookingAt();
    }
}
