package sheldon.proof.probe;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jgit.diff.Edit;
import sheldon.proof.source.CodeFile;

/** Undoes one edit of a line that has several: another default, another bound, a call that was added to a chain or lost from it. */
final class WordMutations {
    private static final Pattern CALL = Pattern.compile("\\.\\w+\\(\\)|\\w+\\(\\)\\.|\\(\\)\\.\\w+|\\)\\.\\w+\\(");
    private static final Pattern VALUE = Pattern.compile("(?s)\\d+|(?i:true|false)|[<>]=?");

    private WordMutations() {}

    static List<Mutation> of(SourceChange change, Hunk pair) {
        List<Word> before = words(change.base, pair.removed().get(0));
        List<Word> after = words(change.work, pair.added().get(0));
        List<Edit> edits = Sequences.diff(before, after, Word::text);
        return edits.stream()
                .filter(edit -> edits.size() > 1
                        && edit.getBeginB() > 0
                        && standsAlone(
                                text(before, edit.getBeginA(), edit.getEndA()),
                                text(after, edit.getBeginB(), edit.getEndB())))
                .map(edit -> {
                    int start = edit.getLengthB() == 0
                            ? after.get(edit.getBeginB() - 1).end()
                            : after.get(edit.getBeginB()).start();
                    int end = edit.getLengthB() == 0
                            ? start
                            : after.get(edit.getEndB() - 1).end();
                    return Mutation.of(
                            Mutation.Way.UNDO_WORDS,
                            change,
                            pair.line(),
                            pair.line(),
                            List.of(new Splice(start, end, text(before, edit.getBeginA(), edit.getEndA()))));
                })
                .toList();
    }

    private static boolean standsAlone(String old, String now) {
        return (old.isEmpty() || now.isEmpty())
                ? CALL.matcher(old + now).matches()
                : VALUE.matcher(old).matches() && VALUE.matcher(now).matches();
    }

    private record Word(int start, int end, String text) {}

    private static List<Word> words(CodeFile file, CodeLine line) {
        return CodeLine.WORD
                .matcher(file.mask)
                .region(file.startOf(line.number()), file.startOf(line.number() + 1))
                .results()
                .map(word -> new Word(word.start(), word.end(), file.text.substring(word.start(), word.end())))
                .toList();
    }

    private static String text(List<Word> words, int from, int to) {
        return String.join("", words.subList(from, to).stream().map(Word::text).toList());
    }
}
