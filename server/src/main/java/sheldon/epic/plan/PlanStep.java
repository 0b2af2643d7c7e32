package sheldon.epic.plan;

import java.util.List;

/**
 * One step of a plan. Every text in it is the plan's own.
 *
 * @param number the plan's number for it, or its place where the plan's numbers do not tell its steps apart
 * @param line where it starts
 */
public record PlanStep(
        int number,
        String title,
        String intent,
        int line,
        List<String> acceptance,
        List<String> outOfScope,
        List<Integer> dependsOn) {}
