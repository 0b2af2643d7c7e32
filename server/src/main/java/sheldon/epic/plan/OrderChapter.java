package sheldon.epic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the order that a plan gives outside its steps: in a chapter about dependencies, a sentence or a table. */
final class OrderChapter {
    private static final Pattern CHAPTER = Pattern.compile("(?i)dependenc|execution order|sequencing|critical path");
    private static final Pattern NOT_ORDER = Pattern.compile("(?i)parallel|^within|strategy");
    private static final String WAITS = "\\b(?:depends?(?: only)? on|blocked by|requires?|after|needs|builds on)\\b:?";
    private static final Pattern CLAUSE = Pattern.compile("(?i)(?<!not |no )" + WAITS + "(.*)");
    private static final Pattern BLOCKS =
            Pattern.compile("(?i)(?<!not )\\b(?:blocks|(?:completed?|done) before)\\b(.*)");
    private static final Pattern DIAGRAM = Pattern.compile("[→↓├└►▶]|->|\"tasks\"");
    private static final Pattern ARROW = Pattern.compile("[─-]*(?:→|->|►|▶)");

    private final StepOrder order;
    private final StepNames names;
    private final List<String> doubts;

    OrderChapter(StepOrder order, StepNames names, List<String> doubts) {
        this.order = order;
        this.names = names;
        this.doubts = doubts;
    }

    void read(List<PlanLine> outside) {
        readTables(outside);
        readChapters(outside.stream().filter(OrderChapter::isAboutOrder).toList());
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
                    order.add(List.of(place), order.waitedFor(cells.get(column).strip(), place), line.number());
                }
            }
        }
    }

    private static boolean isAboutOrder(PlanLine line) {
        if (!line.isCode() && StepOrder.IN_PROSE.matcher(line.words()).find()) {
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
        boolean none = order.isEmpty();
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
        return named.stream().anyMatch(place -> place > 0 && order.of(place).isEmpty())
                || (named.size() == 2
                        && !line.words().matches("(?i).*(?:parallel|independent|together).*")
                        && !order.reaches(named.get(0), named.get(1))
                        && !order.reaches(named.get(1), named.get(0)));
    }

    /** Reads "A → B → C", whose first part follows {@code before}. Returns its last part. */
    private List<Integer> readChain(PlanLine line, List<Integer> before) {
        List<Integer> last = before;
        for (String part : ARROW.split(line.words().replaceAll("\\([^()]*+\\)|\\[[^\\[\\]]*+\\]|←.*", " "), -1)) {
            List<Integer> here = names.in(StepOrder.cut(part.strip()).split(":", 2)[0]);
            order.add(here, last, line.number());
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
            List<Integer> named = order.waitedFor(clause.group(1), subjects.get(0));
            order.add(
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
            List<Integer> named = StepOrder.cut(blocks.group(1)).matches("(?i) all (?:subsequent|later|following)\\b.*")
                    ? IntStream.range(subjects.get(0), order.size()).boxed().toList()
                    : names.in(StepOrder.cut(blocks.group(1)));
            order.add(named.stream().filter(place -> !subjects.contains(place)).toList(), subjects, line.number());
            read |= !named.isEmpty();
        }
        return read || text.matches("(?i).*\\bno dependenc.*");
    }
}
