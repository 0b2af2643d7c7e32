package sheldon.epic.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a plan's code fences mean to CommonMark what they meant to their author. Plans often nest fences of one length, or
 * leave one open, and either would turn the steps after it into code. No line is added or removed.
 */
final class Fences {
    private static final Pattern FENCE = Pattern.compile("( *+)(`{3,}+|~{3,}+)[ \\t]*+([^`]*+)");
    private static final Pattern STEP = Pattern.compile("(#{1,6} +\\**(?:[A-Za-z]+ )?)(\\d{1,3})[.: ].*");
    private static final int DEEPEST = 8;

    private final List<String> lines;
    private final List<String> doubts;
    /** How many headings start with each "## Step 2". */
    private final Map<String, Integer> headings = new HashMap<>();
    /** How the heading of the next step would start, for each kind of numbered heading seen so far. */
    private final Set<String> expected = new HashSet<>();

    private Fences(String text, List<String> doubts) {
        this.lines = Arrays.asList(text.split("\n", -1));
        this.doubts = doubts;
        lines.stream()
                .map(STEP::matcher)
                .filter(Matcher::matches)
                .forEach(step -> headings.merge(step.group(1) + step.group(2), 1, Integer::sum));
    }

    static String repair(String text, List<String> doubts) {
        var fences = new Fences(text, doubts);
        for (int i = 0; i < fences.lines.size(); ) {
            i = fences.readFrom(i);
        }
        return String.join("\n", fences.lines);
    }

    /** Reads one line or one block of code, and returns the index of the line after it. */
    private int readFrom(int start) {
        Matcher opening = FENCE.matcher(lines.get(start));
        if (!opening.matches()) {
            Matcher step = STEP.matcher(lines.get(start));
            if (step.matches()) {
                expected.add(step.group(1) + (Integer.parseInt(step.group(2)) + 1));
            }
            return start + 1;
        }
        int nested = closing(start, opening, true);
        int end = nested < nextStep(start, nested) ? nested : closing(start, opening, false);
        int step = nextStep(start, end);
        if (step < end) {
            doubts.add("The heading on line " + (step + 1) + " is inside the code fence of line " + (start + 1)
                    + ", and was taken for a step because it has the next number.");
            if (lines.get(step - 1).isBlank()) {
                lines.set(step - 1, opening.group(1) + opening.group(2));
            } else {
                lines.set(start, "");
            }
            return step;
        }
        if (end < lines.size()) {
            String longer = opening.group(2).substring(0, 1);
            if (end != closing(start, opening, false)) {
                String fence = opening.group(1) + opening.group(2) + longer.repeat(DEEPEST);
                lines.set(start, fence + opening.group(3));
                lines.set(end, fence);
            }
        } else if (lines.subList(start + 1, end).stream().anyMatch(line -> line.matches("(?:#+|[-*]|\\d+\\.) .*"))) {
            doubts.add("The code fence on line " + (start + 1) + " is never closed, so the rest was read as code.");
        }
        return end + 1;
    }

    /** The closing fence's index, or the number of lines. With {@code nests}, a fence that names a language opens an inner block. */
    private int closing(int start, Matcher opening, boolean nests) {
        int depth = 1;
        for (int i = start + 1; i < lines.size() && depth < DEEPEST; i++) {
            Matcher fence = FENCE.matcher(lines.get(i));
            if (fence.matches() && fence.group(2).startsWith(opening.group(2))) {
                depth += fence.group(3).isBlank() ? -1 : nests ? 1 : 0;
                if (depth == 0) {
                    return i;
                }
            }
        }
        return lines.size();
    }

    /** The first heading between the two lines that can only be the plan's next step, or else the number of lines. */
    private int nextStep(int start, int end) {
        for (int i = start + 1; i < end; i++) {
            Matcher step = STEP.matcher(lines.get(i));
            String name = step.matches() ? step.group(1) + step.group(2) : "";
            if (expected.contains(name) && headings.getOrDefault(name, 0) == 1) {
                return i;
            }
        }
        return lines.size();
    }
}
