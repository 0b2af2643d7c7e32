package sheldon.proof.probe;

import java.util.List;
import sheldon.proof.source.CodeFile;

/** A word of code or a whole string, with its place in the file. */
record Word(int start, int end, String text) {
    static List<Word> of(CodeFile file, CodeLine line) {
        return CodeLine.WORD
                .matcher(file.mask)
                .region(file.startOf(line.number()), file.startOf(line.number() + 1))
                .results()
                .map(word -> new Word(
                        word.start(),
                        word.end(),
                        file.text.substring(word.start(), word.end()).replace('\'', '"')))
                .filter(word -> !word.text.equals(";"))
                .toList();
    }
}
