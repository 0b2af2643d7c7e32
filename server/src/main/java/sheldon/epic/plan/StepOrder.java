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
    private static final Pattern CHAPTER = Pattern.compile("(?i)dependenc|execution order|sequencing|critical path");
    private static final Pattern NOT_ORDER = Pattern.compile("(?i)parallel|^within|strategy");
    private static final String WAITS = "\\b(?:depends?(?: only)? on|blocked by|requires?|after|needs|builds on)\\b:?";
    /** Where the steps that a sentence waits for end, and its comment on them begins. */
    private static final String END = " [–—-] |[.;] |\\b(?:blocks|no dep|not|may|but|independent|parallel|can)\\b";

    private static final Pattern CLAUSE = Pattern.compile("(?i)(?<!not |no )" + WAITS + "(.*)");
    private static final Pattern IN_PROSE = Pattern.compile(
            "(?i)(?<!not )\\b(?:depends on|blocked by|requires):? ((?:T\\d|US\\d|" + UnnumberedStep.NOUN + ")[^()]*)");
    private static final Pattern BLOCKS =
            Pattern.compile("(?i)(?<!not )\\b(?:blocks|(?:completed?|done) before)\\b(.*)");
    private static final Pattern NOTHING = Pattern.compile("(?i)\\W*(?:(?:none|nothing|n/a|no)\\b.*)?");
    private static final Pattern DIAGRAM = Pattern.compile("[→↓├└►▶]|->|\"tasks\"");
    private static final Pattern ARROW = Pattern.compile("[─-]*(?:→|->|►|▶)");

    private final StepNames names;
    private final List<String> doubts;
    private final List<Set<Integer>> waits = new ArrayList<>();

    StepOrder(Markdown plan, List<UnnumberedStep> steps, List<String> doubts) {
        this.names = new StepNames(plan, steps);
        this.doubts = doubts;
        steps.forEach(step -> waits.add(new TreeSet<>()));
        for (int place = 0; place < steps.size(); place++) {
            readOwn(plan, steps.get(place), place);
        }
        readTables(plan.linesOutside(steps));
        readChapters(plan.linesOutside(steps).stream()
                .filter(StepOrder::isAboutOrder)
                .toList());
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

    private List<Integer> waitedFor(String text, int place) {
        return cut(text)
                        .matches(
                                "(?i).*\\ball (?:the )?(?:previous|prior|preceding|earlier|other|above|phases|steps|tasks)\\b(?! *[\\d(]| in).*")
                ? IntStream.range(0, place).boxed().toList()
                : names.in(cut(text));
    }

    private static String cut(String text) {
        return PlanLine.shortened(text)
                .replaceAll("(?i)\\((?:not|but|for|can|may) [^()]*+\\)", "")
                .split("(?i)(?:" + END + ")(?![^()]*+\\))", 2)[0];
    }

    /** An overview with a step in its first column, and a column such as "Depends on". */
    private void readTables(List<PlanLine> lines) {
        int column = -1;
        for (PlanLine line : lines) {
            List<String> cells = line.text().startsWith("|")
                    ? List.of(line.words().substring(1).split("\\|", -1))
                    : List.of();
            if (cells.isEmpty() || column < 0) {
                column = cells.stream()
                        .map(cell -> Label.at(cell)
                                .filter(found -> found.label() == Label.DEPENDS_ON)
                                .isPresent())
                        .toList()
                        .indexOf(true);
            } else if (column < cells.size()) {
                for (int place : names.in(cells.get(0).strip())) {
                    add(List.of(place), waitedFor(cells.get(column).strip(), place), line.number());
                }
            }
        }
    }

    private static boolean isAboutOrder(PlanLine line) {
        if (!line.isCode() && IN_PROSE.matcher(line.words()).find()) {
            return true;
        }
        return line.headings().stream()
                        .anyMatch(heading -> CHAPTER.matcher(heading).find())
                && (!NOT_ORDER
                                .matcher(line.headings().get(line.headings().size() - 1))
                                .find()
                        || CHAPTER.matcher(line.headings().get(line.headings().size() - 1))
                                .find());
    }

    private void readChapters(List<PlanLine> lines) {
        var unread = new ArrayList<PlanLine>();
        List<Integer> above = List.of();
        boolean down = false;
        for (PlanLine line : lines) {
            if (line.text().matches("\\s*[↓▼│|v]\\s*")) {
                down = true;
            } else if (line.isCode() && !line.text().matches(".*[├└┬┼┐┘┌┤┴].*|\\s*(?:```|~~~).*")) {
                List<Integer> here = readChain(line, down ? above : List.of());
                if (here.isEmpty() && !line.text().isBlank()) {
                    unread.add(line);
                }
                above = here;
                down = false;
            } else if (line.isCode() || !readSentence(line)) {
                unread.add(line);
                above = List.of();
            }
        }
        boolean none = waits.stream().allMatch(Set::isEmpty);
        unread.stream()
                .filter(line -> isUnexplained(line)
                        || (none
                                && (DIAGRAM.matcher(line.text()).find()
                                        || !names.byNumber(line.words()).isEmpty())))
                .findFirst()
                .ifPresent(line -> doubts.add("The plan says more about the order of its steps, from line "
                        + line.number() + ", than could be read."));
    }

    /** It names a step that waits for nothing so far, or two steps with no known order between them. */
    private boolean isUnexplained(PlanLine line) {
        List<Integer> named = names.byNumber(line.words());
        return named.stream().anyMatch(place -> place > 0 && waits.get(place).isEmpty())
                || (named.size() == 2
                        && !line.words().matches("(?i).*(?:parallel|independent|together).*")
                        && !reaches(named.get(0), named.get(1))
                        && !reaches(named.get(1), named.get(0)));
    }

    /** Reads "A → B → C", whose first part follows {@code before}. Returns its last part. */
    private List<Integer> readChain(PlanLine line, List<Integer> before) {
        List<Integer> last = before;
        for (String part : ARROW.split(line.words().replaceAll("\\([^()]*+\\)|\\[[^\\[\\]]*+\\]|←.*", " "), -1)) {
            List<Integer> here = names.in(cut(part.strip()).split(":", 2)[0]);
            add(here, last, line.number());
            last = here;
        }
        return last;
    }

    /** Reads "Phase 3: depends on Phase 2 - blocks Phase 4". False if the line says no such thing. */
    private boolean readSentence(PlanLine line) {
        String text = line.words();
        List<Integer> subjects =
                names.in(text.split("(?i):(?![^()]*+\\))|\\bblocks\\b|\\bmust\\b| [–—-] |" + WAITS, 2)[0].strip());
        Matcher clause = CLAUSE.matcher(text);
        Matcher blocks = BLOCKS.matcher(text);
        boolean read = false;
        if (!subjects.isEmpty() && clause.find()) {
            List<Integer> named = waitedFor(clause.group(1), subjects.get(0));
            add(
                    subjects,
                    named.stream().filter(place -> !subjects.contains(place)).toList(),
                    line.number());
            read = !named.isEmpty();
        } else if (!line.text().startsWith(" ")
                && !text.matches("(?i).*(?:priority|\\bor\\b).*")
                && ARROW.matcher(text).find()) {
            read = !readChain(line, List.of()).isEmpty();
        }
        if (!subjects.isEmpty() && blocks.find()) {
            List<Integer> named = cut(blocks.group(1)).matches("(?i) all (?:subsequent|later|following)\\b.*")
                    ? IntStream.range(subjects.get(0), waits.size()).boxed().toList()
                    : names.in(cut(blocks.group(1)));
            add(named.stream().filter(place -> !subjects.contains(place)).toList(), subjects, line.number());
            read |= !named.isEmpty();
        }
        return read || text.matches("(?i).*\\bno dependenc.*");
    }

    private void add(List<Integer> later, List<Integer> earlier, int line) {
        for (int place : later) {
            for (int before : earlier) {
                // One part of a step may wait for another.
                if (place != before && !waits.get(place).contains(before)) {
                    if (reaches(before, place)) {
                        doubts.add("The dependency on line " + line + " would close a cycle, and was left out.");
                    } else {
                        waits.get(place).add(before);
                    }
                }
            }
        }
    }

    private boolean reaches(int from, int to) {
        var seen = new HashSet<>(List.of(from));
        for (var next = new ArrayDeque<>(seen); !next.isEmpty(); ) {
            waits.get(next.remove()).stream().filter(seen::add).forEach(next::add);
        }
        return seen.contains(to);
    }
}
