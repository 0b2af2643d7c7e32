package sheldon.proof.probe;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the work brought into one file, and whether a hunk only moved code about or hands a new name on. */
final class Novelty {
    /** The lines that the file got, and those of the new definitions in any file. */
    final List<CodeLine> addedLines;

    private final SourceChange change;
    private final List<CodeLine> defined;
    private final List<List<String>> definedShapes;
    private final Set<String> oldWords;
    private final Set<String> declared;

    /** @param defined the lines of all the definitions that the work added, in any file */
    Novelty(SourceChange change, List<CodeLine> defined) {
        this.change = change;
        this.defined = defined;
        this.definedShapes = defined.stream().map(CodeLine::shape).toList();
        this.addedLines = Stream.concat(change.hunks.stream().flatMap(hunk -> hunk.added().stream()), defined.stream())
                .toList();
        this.oldWords = words(CodeLine.of(change.base, statement -> false));
        this.declared = addedLines.stream()
                .flatMap(CodeLine::declared)
                .filter(this::isNew)
                .collect(Collectors.toSet());
    }

    boolean isNew(String name) {
        return CodeLine.isName(name) && !oldWords.contains(name);
    }

    /** Whether the work made up this name. */
    boolean isDeclared(String name) {
        return declared.contains(name);
    }

    /** Code that went into a new function, and is now called, does the same when it is put back. */
    boolean isExtracted(Hunk hunk) {
        Set<String> now = words(hunk.added());
        boolean wholeLines =
                hunk.removed().stream().mapToInt(line -> line.shape().size()).sum() > 3
                        && (now.isEmpty() || now.stream().anyMatch(this::isNew))
                        && hunk.removed().stream()
                                .map(CodeLine::shape)
                                .allMatch(old -> definedShapes.stream()
                                        .anyMatch(line -> Collections.indexOfSubList(line, old) >= 0));
        if (wholeLines || hunk.removed().isEmpty()) {
            return wholeLines;
        }
        Set<String> lost = words(hunk.removed());
        List<String> gained = now.stream()
                .filter(word -> !lost.contains(word) && !word.matches("self|this|[().,]"))
                .toList();
        lost.removeAll(now);
        return !lost.isEmpty()
                && !gained.isEmpty()
                && gained.stream().allMatch(this::isDeclared)
                && words(defined).containsAll(lost)
                && words(defined).containsAll(gained);
    }

    /** It puts a new variable in the place of an old one, and other lines need that variable too. They are probed for it. */
    boolean onlyHandsOn(Hunk hunk) {
        if (hunk.removed().size() != 1 || hunk.added().size() != 1) {
            return false;
        }
        List<String> before = hunk.removed().get(0).words();
        List<String> after = hunk.added().get(0).words();
        return before.size() == after.size()
                && !before.equals(after)
                && IntStream.range(0, after.size())
                        .filter(i -> !before.get(i).equals(after.get(i)))
                        .allMatch(i -> CodeLine.isName(before.get(i))
                                && isDeclared(after.get(i))
                                && change.addedLines()
                                                .filter(line -> line.words().contains(after.get(i)))
                                                .count()
                                        > 2);
    }

    private static Set<String> words(List<CodeLine> lines) {
        return lines.stream().flatMap(line -> line.words().stream()).collect(Collectors.toCollection(HashSet::new));
    }
}
