package sheldon.epic.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One step of a plan. Every text in it is the plan's own.
 *
 * @param number the plan's number for it, or its place where the plan's numbers do not tell its steps apart
 * @param mark its number as written, such as {@code 2.1}
 * @param line where it starts
 * @param done finished or cancelled
 */
public record PlanStep(
        int number,
        String mark,
        String title,
        String intent,
        int line,
        List<String> acceptance,
        List<String> outOfScope,
        List<Integer> dependsOn,
        boolean done) {
    /** The plan's own numbers where they are whole and tell its steps apart, or else each step's place. */
    static List<Integer> numbers(List<String> marks) {
        boolean own = Set.copyOf(marks).size() == marks.size()
                && marks.stream().allMatch(mark -> mark.matches("0|[1-9]\\d{0,5}"));
        return IntStream.range(0, marks.size())
                .mapToObj(i -> own ? Integer.parseInt(marks.get(i)) : i + 1)
                .toList();
    }
}
