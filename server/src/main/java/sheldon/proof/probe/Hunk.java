package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/**
 * Lines of code that took the place of others. Either side may be empty.
 *
 * @param follows the number of the last line of code before it in the work; 0 if there is none
 */
record Hunk(List<CodeLine> removed, List<CodeLine> added, int follows) {
    /** The hunks between two files. One that opens a bracket reaches to the one that closes it, since neither builds alone. */
    static List<Hunk> between(List<CodeLine> before, List<CodeLine> after) {
        List<Edit> edits = Sequences.diff(before, after, line -> line.depth() + " " + line.code());
        var hunks = new ArrayList<Hunk>();
        for (int first = 0; first < edits.size(); ) {
            int last = first;
            for (int open = 0; last < edits.size(); last++) {
                open += span(before, after, edits.get(last), edits.get(last)).opens();
                if (open == 0) {
                    break;
                }
            }
            last = last == edits.size() ? first : last;
            hunks.add(span(before, after, edits.get(first), edits.get(last)));
            first = last + 1;
        }
        return hunks;
    }

    private static Hunk span(List<CodeLine> before, List<CodeLine> after, Edit first, Edit last) {
        return new Hunk(
                before.subList(first.getBeginA(), last.getEndA()),
                after.subList(first.getBeginB(), last.getEndB()),
                first.getBeginB() == 0 ? 0 : after.get(first.getBeginB() - 1).number());
    }

    /** How many more brackets the added lines leave open than the removed ones did. */
    int opens() {
        return added.stream().mapToInt(CodeLine::opens).sum()
                - removed.stream().mapToInt(CodeLine::opens).sum();
    }

    int line() {
        return added.isEmpty() ? follows + 1 : added.get(0).number();
    }

    int lastLine() {
        return added.isEmpty() ? line() : added.get(added.size() - 1).number();
    }

    /** A formatter that breaks or joins lines also adds and removes the brackets around them. */
    boolean isFormatting() {
        boolean rewrapped = removed.size() != added.size();
        Set<String> ignored = rewrapped ? Set.of(",", "(", ")", "{", "}", "\\") : Set.of(",");
        return plain(removed, ignored, !rewrapped).equals(plain(added, ignored, !rewrapped));
    }

    private static String plain(List<CodeLine> lines, Set<String> ignored, boolean withDepth) {
        return String.join(
                        " ",
                        lines.stream()
                                .flatMap(line -> Stream.concat(
                                        withDepth && line.depth() >= 0 ? Stream.of("^" + line.depth()) : Stream.empty(),
                                        line.words().stream()))
                                .filter(word -> !ignored.contains(word))
                                .toList())
                .replaceAll("\\( ([\\w$]+) \\) =>", "$1 =>");
    }

    /** Each added line with the removed line that it is an edit of, as a hunk of its own. */
    List<Hunk> editedLines() {
        var pairs = new ArrayList<Hunk>();
        int from = 0;
        for (CodeLine old : removed) {
            int best = -1;
            double most = 0.6;
            for (int i = from; i < Math.min(added.size(), from + 40); i++) {
                double likeness = Sequences.likeness(old.words(), added.get(i).words());
                if (likeness > most) {
                    best = i;
                    most = likeness;
                }
            }
            if (best >= 0) {
                pairs.add(new Hunk(
                        List.of(old), List.of(added.get(best)), added.get(best).number() - 1));
                from = best + 1;
            }
        }
        return pairs;
    }
}
