package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the steps that a text such as "Phases 3-5 and Setup" names. A step is known here by its place in the plan. */
final class StepNames {
    private static final String MARK =
            "(?:" + UnnumberedStep.NUMBER + "(?:[a-z]\\b)?|\\b" + UnnumberedStep.LETTER + "\\d{0,2}\\b)";
    private static final Pattern RANGE =
            Pattern.compile("(" + MARK + ")(\\+(?! ?\\d))?(?:\\s*(?:-|–|to|through)\\s*(?:Phase )?(" + MARK + "))?");
    private static final String MARKS = MARK + "(?:(?:[\\s,&+/#–-]|and|to|through){1,6}+" + MARK + "){0,50}+\\+?";
    private static final Pattern NAMED = Pattern.compile("(?i)\\b(user stor(?:y|ies)|US(?= ?\\d)|stories|"
            + UnnumberedStep.NOUN + "|(?-i:[MT])(?=\\d))s? ?#?(" + MARKS + ")");
    private static final Pattern ONLY_MARKS = Pattern.compile("[\\s#\\[]*+(" + MARKS + ")[\\s.\\]]*");
    private static final Pattern TASK_ID = Pattern.compile("\\bT\\d{3}\\b");
    private static final Pattern STORY = Pattern.compile("(?i)\\b(?:user story |US)(\\d+)");
    private static final Pattern ALL_STORIES = Pattern.compile(
            "(?i)\\b(?:all|desired|each|every)(?: \\w+){0,2}? (?:user )?stor(?:y|ies)\\b(?! \\d)|^user stories\\W*$");

    private final List<String> marks;
    private final Set<String> nouns = new HashSet<>();
    /** spec-kit numbers its user stories and its tasks apart from the phases that hold them. */
    private final Map<String, Integer> stories = new LinkedHashMap<>();

    private final Map<String, Integer> tasks = new HashMap<>();
    private final Map<Pattern, Integer> titles = new LinkedHashMap<>();

    StepNames(Markdown plan, List<UnnumberedStep> steps) {
        boolean unmarked = steps.stream().allMatch(step -> step.mark().isEmpty());
        marks = IntStream.range(0, steps.size())
                .mapToObj(i -> unmarked ? String.valueOf(i + 1) : steps.get(i).mark())
                .toList();
        for (int i = 0; i < steps.size(); i++) {
            int place = i;
            List<PlanLine> lines = plan.lines(steps.get(i));
            nouns.add(UnnumberedStep.noun(lines.get(0).words()));
            STORY.matcher(lines.get(0).text()).results().forEach(story -> stories.putIfAbsent(story.group(1), place));
            lines.stream()
                    .filter(PlanLine::hasBox)
                    .map(line -> TASK_ID.matcher(line.words()))
                    .filter(Matcher::lookingAt)
                    .forEach(task -> tasks.putIfAbsent(task.group(), place));
            String title = steps.get(i).title().replaceFirst("^(Setup|Foundation|Polish).*", "$1");
            if (title.length() > 3) {
                titles.put(Pattern.compile("(?<![\\w-])" + Pattern.quote(title) + "(?:al)?(?![\\w-])"), place);
            }
        }
    }

    /** Numbers count before titles, and what stands in brackets only where nothing else names a step. */
    List<Integer> in(String text) {
        String outside = text.replaceAll("\\([^()]*+\\)", " ");
        Matcher bare = ONLY_MARKS.matcher(outside);
        if (bare.matches() && !TASK_ID.matcher(outside).find()) {
            return places(bare.group(1), this::place);
        }
        var found = new LinkedHashSet<>(byNumber(outside));
        if (ALL_STORIES.matcher(outside).find()) {
            found.addAll(stories.values());
        }
        if (found.isEmpty()) {
            found.addAll(byNumber(text));
            // "User Stories (Phase 3+)" stops before the polish.
            if (text.matches("(?i)user stories .*") && !stories.isEmpty()) {
                found.retainAll(stories.values());
            }
        }
        if (found.isEmpty() || outside.matches(".*(?:,| and | \\+ ).*")) {
            titles.forEach((title, place) -> {
                if (title.matcher(outside).find()) {
                    found.add(place);
                }
            });
        }
        return List.copyOf(found);
    }

    List<Integer> byNumber(String text) {
        var found = new ArrayList<Integer>();
        TASK_ID.matcher(text)
                .results()
                .map(task -> tasks.get(task.group()))
                .filter(Objects::nonNull)
                .forEach(found::add);
        for (Matcher named = NAMED.matcher(TASK_ID.matcher(text).replaceAll("")); named.find(); ) {
            String noun = named.group(1).toLowerCase(Locale.ROOT).replaceFirst("^(?:us|user stor.*|stories)$", "story");
            if (noun.equals("story") && !stories.isEmpty()) {
                found.addAll(places(named.group(2), mark -> stories.getOrDefault(mark, -1)));
            } else if (nouns.contains(noun)
                    || nouns.contains("")
                    || named.group(2).contains(".")
                    || (noun.equals("milestone") && nouns.contains("m"))) {
                found.addAll(places(named.group(2), this::place));
            } else if (noun.equals("epic")) {
                IntStream.range(0, marks.size())
                        .filter(i -> marks.get(i).startsWith(named.group(2) + "."))
                        .forEach(found::add);
            }
        }
        return found.stream().distinct().toList();
    }

    private List<Integer> places(String text, ToIntFunction<String> place) {
        var found = new ArrayList<Integer>();
        for (Matcher range = RANGE.matcher(UnnumberedStep.withoutZeros(text)); range.find(); ) {
            int first = place.applyAsInt(range.group(1));
            int last = range.group(2) != null
                    ? marks.size() - 1
                    : range.group(3) == null ? first : place.applyAsInt(range.group(3));
            IntStream.rangeClosed(first, last).filter(unused -> first >= 0).forEach(found::add);
        }
        return found;
    }

    /** It is -1 where no step has the mark, or several do. A "1.2" that is no step itself is a part of step 1. */
    private int place(String mark) {
        int place = marks.indexOf(mark);
        if (place != marks.lastIndexOf(mark)) {
            return -1;
        }
        return place < 0 && mark.contains(".") ? place(mark.substring(0, mark.lastIndexOf('.'))) : place;
    }
}
