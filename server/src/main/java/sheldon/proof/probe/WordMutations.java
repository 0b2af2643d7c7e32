package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/** Undoes one edit of a line that has several: another default or bound, another call, or a {@link Piece} that it gained or lost. */
final class WordMutations {
    private static final Pattern VALUE = Pattern.compile("(?s)\\d+|(?i:true|false)|[<>]=?");
    /** These change a type, which the inputs of a test have already. */
    private static final Set<String> CONVERSIONS =
            Set.of("str", "String", "toString", "to_string", "valueOf", "list", "tuple", "clone");

    private static final int MOST_LINES = 60;

    private final SourceChange change;
    private final Novelty novelty;

    WordMutations(SourceChange change, Novelty novelty) {
        this.change = change;
        this.novelty = novelty;
    }

    List<Mutation> of(Hunk pair) {
        List<Word> before = Word.of(change.base, pair.removed().get(0));
        List<Word> after = Word.of(change.work, pair.added().get(0));
        List<Edit> edits = Sequences.diff(before, after, Word::text);
        Stream<List<Splice>> swaps = edits.stream()
                .filter(edit -> edits.size() > 1
                        && edit.getLengthA() == 1
                        && edit.getLengthB() == 1
                        && isSwap(before, edit.getBeginA(), after, edit.getBeginB()))
                .map(edit -> List.of(new Splice(
                        after.get(edit.getBeginB()).start(),
                        after.get(edit.getBeginB()).end(),
                        before.get(edit.getBeginA()).text())));
        List<CodeLine> removed = change.removedLines().toList();
        Stream<List<Splice>> gained = Piece.in(after).stream()
                .filter(piece -> piece.gapIn(before).isPresent() && isMissingFrom(removed, piece))
                .filter(piece -> piece.variables().noneMatch(novelty::isDeclared)
                        && piece.marks().stream().flatMap(List::stream).noneMatch(novelty::isDeclared))
                .map(Piece::cut);
        return Stream.concat(swaps, gained)
                .map(splices -> Mutation.of(Mutation.Way.UNDO_WORDS, change, pair.line(), pair.line(), splices))
                .toList();
    }

    /** Puts back what a line lost when it was rewritten, wherever in the file it went. */
    List<Mutation> lostPieces() {
        List<CodeLine> added = change.addedLines().limit(MOST_LINES).toList();
        var all = new ArrayList<Mutation>();
        for (CodeLine old : change.removedLines().limit(MOST_LINES).toList()) {
            added.stream()
                    .max(Comparator.comparingDouble(line -> Sequences.likeness(old.words(), line.words())))
                    .filter(line -> Sequences.likeness(old.words(), line.words()) >= 0.4)
                    .ifPresent(line -> {
                        List<Word> after = Word.of(change.work, line);
                        for (Piece piece : Piece.in(Word.of(change.base, old))) {
                            OptionalInt gap = piece.gapIn(after);
                            if (gap.isPresent() && isMissingFrom(novelty.addedLines, piece)) {
                                all.add(Mutation.of(
                                        Mutation.Way.UNDO_WORDS,
                                        change,
                                        line.number(),
                                        line.number(),
                                        piece.paste(change.base.text, after, gap.getAsInt())));
                            }
                        }
                    });
        }
        return all;
    }

    private boolean isSwap(List<Word> before, int old, List<Word> after, int now) {
        return (VALUE.matcher(before.get(old).text()).matches()
                        && VALUE.matcher(after.get(now).text()).matches())
                || (Piece.isCall(before, old)
                        && Piece.isCall(after, now)
                        && !novelty.isDeclared(after.get(now).text()));
    }

    private static boolean isMissingFrom(List<CodeLine> lines, Piece piece) {
        return piece.marks().stream()
                .anyMatch(mark -> !CONVERSIONS.containsAll(mark)
                        && lines.stream().noneMatch(line -> Collections.indexOfSubList(line.words(), mark) >= 0));
    }
}
