package sheldon.epic.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheldon.io.DisplayText;

/** Reads which steps wait for which: from each step's own text, and from a chapter about dependencies. Steps go by place. */
final class StepOrder {
    /** Where the steps that a sentence waits for end, and its comment on them begins. */
    private static final String END = " [–—-] |[.;] |\\b(?:blocks|no dep|not|may|but|independent|parallel|can)\\b";

    static final Pattern IN_PROSE = Pattern.compile(
            "(?i)(?<!not )\\b(?:depends on|blocked by|requires):? ((?:T\\d|US\\d|" + UnnumberedStep.NOUN + ")[^()]*)");
    private static final Pattern NOTHING = Pattern.compile("(?i)\\W*(?:(?:none|nothing|n/a|no)\\b.*)?");

    private final StepNames names;
    private final List<String> doubts;
    private final List<Set<Integer>> waits = new ArrayList<>();
    /** Only a step that another waits for can be part of a cycle. */
    private final Set<Integer> awaited = new HashSet<>();

    private StepOrder(Markdown plan, List<UnnumberedStep> steps, List<String> doubts) {
        this.names = new StepNames(plan, steps);
        this.doubts = doubts;
        steps.forEach(step -> waits.add(new TreeSet<>()));
        for (int place = 0; place < steps.size(); place++) {
            readOwn(plan, steps.get(place), place);
        }
    }

    static StepOrder read(Markdown plan, List<UnnumberedStep> steps, List<String> doubts) {
        var order = new StepOrder(plan, steps, doubts);
        new OrderChapter(order, order.names, doubts).read(plan.linesOutside(steps));
        return order;
    }

    int size() {
        return waits.size();
    }

    boolean isEmpty() {
        return awaited.isEmpty();
    }

    Set<Integer> of(int place) {
        return waits.get(place);
    }

    /** What names no step, such as "Java 17", stays in the step's text. */
    private void readOwn(Markdown plan, UnnumberedStep step, int place) {
        for (String said : step.text().get(Label.DEPENDS_ON)) {
            if (!NOTHING.matcher(said).matches()) {
                List<Integer> named = waitedFor(said.replace("*", ""), place);
                add(List.of(place), named, step.line());
                if (named.isEmpty()) {
                    step.text().add(Label.INTENT, "Depends on: " + said);
                }
                if (named.isEmpty()
                        && said.matches("(?i).*\\b(?:" + UnnumberedStep.NOUN + ")s? #?\\d.*")
                        && !isBeforePlan(plan, said)) {
                    doubts.add("The step on line " + step.line() + " depends on “" + DisplayText.line(said, 60)
                            + "”, which names no one step.");
                }
            }
        }
        for (PlanLine line : plan.lines(step)) {
            Matcher sentence = IN_PROSE.matcher(line.words());
            if (!line.isCode() && sentence.find()) {
                List<Integer> subjects = line.hasBox()
                        ? List.of()
                        : names.byNumber(
                                line.words().substring(0, sentence.start()).replaceFirst(".*[.;:(] ", ""));
                add(
                        subjects.size() == 1 ? subjects : List.of(place),
                        names.byNumber(cut(sentence.group(1))),
                        line.number());
            }
        }
    }

    /** A roadmap keeps only a ticked line for each phase of an earlier milestone. */
    private static boolean isBeforePlan(Markdown plan, String said) {
        String name = said.replaceFirst("^\\W*(\\w+ [\\d.]*\\d).*", "$1:");
        return plan.lines().stream()
                .anyMatch(line -> line.isTicked() && line.words().startsWith(name));
    }

    List<Integer> waitedFor(String text, int place) {
        return cut(text)
                        .matches(
                                "(?i).*\\ball (?:the )?(?:previous|prior|preceding|earlier|other|above|phases|steps|tasks)\\b(?! *[\\d(]| in).*")
                ? IntStream.range(0, place).boxed().toList()
                : names.in(cut(text));
    }

    static String cut(String text) {
        return PlanLine.shortened(text)
                .replaceAll("(?i)\\((?:not|but|for|can|may) [^()]*+\\)", "")
                .split("(?i)(?:" + END + ")(?![^()]*+\\))", 2)[0];
    }

    void add(List<Integer> later, List<Integer> earlier, int line) {
        for (int place : later) {
            for (int before : earlier) {
                // One part of a step may wait for another.
                if (place != before && !waits.get(place).contains(before)) {
                    if (awaited.contains(place) && reaches(before, place)) {
                        doubts.add("The dependency on line " + line + " would close a cycle, and was left out.");
                    } else {
                        waits.get(place).add(before);
                        awaited.add(before);
                    }
                }
            }
        }
    }

    boolean reaches(int from, int to) {
        var seen = new HashSet<>(List.of(from));
        for (var next = new ArrayDeque<>(seen); !next.isEmpty(); ) {
            waits.get(next.remove()).stream().filter(seen::add).forEach(next::add);
        }
        return seen.contains(to);
    }
}
