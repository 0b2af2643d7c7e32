package sheldon.epic.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.RefusalException;

/**
 * A plan, read as steps.
 *
 * @param title its first H1, if that is no step
 * @param layout how it shows its steps; empty where it has no clear ones
 * @param passedOver the headings that stand beside its steps and were not taken for steps
 * @param acceptance what it asks of the whole, outside any step
 * @param outOfScope what it rules out for the whole
 * @param doubts why this reading may be wrong, one sentence each
 */
public record Plan(
        String title,
        String layout,
        List<PlanStep> steps,
        List<String> passedOver,
        List<String> acceptance,
        List<String> outOfScope,
        List<String> doubts,
        List<String> outline) {
    /** More than this are refused unread: finding their order takes time that grows faster than their number. */
    private static final int MAX_STEPS = 1000;

    public static Plan parse(String text) {
        if (text.matches("(?s)\\s*+(?:\\{|\\[\\s*+\\{).*")) {
            return TaskMasterFile.read(text);
        }
        Markdown.requireWithinLimits(text);
        return GsdPlan.read(text).orElseGet(() -> MarkdownPlan.read(text));
    }

    /** For a file whose name says that it is JSON, so that what is wrong with it is named. */
    public static Plan parseJson(String text) {
        return TaskMasterFile.read(text);
    }

    /** The one that a plan's code blocks and file names show most often. */
    public static @Nullable String language(String text) {
        return Languages.commonest(text);
    }

    static void requireFewSteps(int steps) {
        if (steps > MAX_STEPS) {
            throw new RefusalException("The plan is over the limit of " + MAX_STEPS + " steps. Split it.");
        }
    }
}
