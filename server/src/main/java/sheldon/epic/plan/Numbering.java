package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gives a plan's steps their numbers, and finds the steps that a line such as "Phases A and B" names. */
final class Numbering {
    private static final String MARK =
            "(?:" + UnnumberedStep.NUMBER + "(?:[a-z]\\b)?|\\b" + UnnumberedStep.LETTER + "\\b)";
    private static final Pattern RANGE = Pattern.compile("(" + MARK + ")(?:\\s*(?:-|–|to)\\s*(" + MARK + "))?");
    private static final Pattern FILLER =
            Pattern.compile("(?i)\\b(?:(?:" + UnnumberedStep.NOUN + ")s?|and)\\b|[\\s,.;#&+*_]");
    private static final Pattern ASIDE = Pattern.compile("\\([^()]*+\\)");

    private final List<Integer> numbers;
    private final List<String> names;

    /** What a line names, and whether that is all that it says. */
    record Named(List<Integer> steps, boolean whole) {}

    Numbering(List<String> marks) {
        boolean distinct = Set.copyOf(marks).size() == marks.size();
        boolean own = distinct && marks.stream().allMatch(mark -> mark.matches("0|[1-9]\\d{0,2}"));
        numbers = IntStream.range(0, marks.size())
                .mapToObj(i -> own ? Integer.parseInt(marks.get(i)) : i + 1)
                .toList();
        names = !marks.contains("")
                ? marks
                : numbers.stream().map(String::valueOf).toList();
    }

    int at(int place) {
        return numbers.get(place);
    }

    /** A line with other words in it, such as "Java 17", names no step. */
    Named in(String line) {
        String said = ASIDE.matcher(line).replaceAll("");
        if (!FILLER.matcher(RANGE.matcher(said).replaceAll(" ")).replaceAll("").isEmpty()) {
            return new Named(List.of(), false);
        }
        var steps = new ArrayList<Integer>();
        boolean whole = true;
        for (Matcher range = RANGE.matcher(said); range.find(); ) {
            int first = place(range.group(1));
            int last = range.group(2) == null ? first : place(range.group(2));
            if (first < 0 || last < first) {
                whole = false;
            } else {
                steps.addAll(numbers.subList(first, last + 1));
            }
        }
        return new Named(steps, whole && !steps.isEmpty());
    }

    /** It is -1 where no step has the mark, or several do. A "1.2" that is no step itself is a part of step 1. */
    private int place(String mark) {
        int place = names.indexOf(mark);
        if (place != names.lastIndexOf(mark)) {
            return -1;
        }
        return place < 0 && mark.contains(".") ? place(mark.substring(0, mark.lastIndexOf('.'))) : place;
    }
}
