package sheldon.proof.probe;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;
import sheldon.proof.source.Statement;

/** Text that takes the place of a span of a file. */
record Splice(int start, int end, String text) {
    /** The splices must not overlap. */
    static String apply(String text, List<Splice> splices) {
        var result = new StringBuilder(text);
        splices.stream()
                .sorted(Comparator.comparingInt(Splice::start).reversed())
                .forEach(splice -> result.replace(splice.start, splice.end, splice.text));
        return result.toString();
    }

    /** Puts code before a statement: on lines of its own where it can, to please a formatter. */
    static Splice before(CodeFile file, Statement statement, String code) {
        String margin = file.text.substring(file.startOf(file.lineOf(statement.start)), statement.start);
        if (isBare(statement) && file.language != Language.PYTHON) {
            return new Splice(
                    statement.start,
                    statement.end(),
                    "{ " + code + " " + file.text.substring(statement.start, statement.end()) + " }");
        }
        String lines = (code + "\n").replace("\n", file.lineEnd() + (margin.isBlank() ? margin : ""));
        return new Splice(statement.start, statement.start, isBare(statement) ? code + "; " : lines);
    }

    static Splice drop(CodeFile file, Statement statement) {
        int start = file.startOf(file.lineOf(statement.start));
        int end = file.startOf(file.lineOf(statement.end() - 1) + 1);
        boolean only = statement.parent != null && statement.parent.statements.size() == 1;
        if (file.language == Language.PYTHON ? only : isBare(statement)) {
            return new Splice(statement.start, statement.end(), file.language == Language.PYTHON ? "pass" : "{}");
        }
        boolean wholeLines = file.mask.substring(start, statement.start).isBlank()
                && file.mask.substring(statement.end(), end).isBlank();
        return wholeLines ? new Splice(start, end, "") : new Splice(statement.start, statement.end(), "");
    }

    /** Puts the base's lines back in the place of a hunk. */
    static Splice undo(SourceChange change, Hunk hunk) {
        CodeFile work = change.work;
        String old = hunk.removed().isEmpty()
                ? ""
                : change.base.text.substring(
                        change.base.startOf(hunk.removed().get(0).number()),
                        change.base.startOf(
                                hunk.removed().get(hunk.removed().size() - 1).number() + 1));
        int start = work.startOf(hunk.line());
        boolean afterOpenLine = start > 0 && work.text.charAt(start - 1) != '\n';
        String lines = (afterOpenLine ? "\n" : "") + old + (old.isEmpty() || old.endsWith("\n") ? "" : "\n");
        // A new definition that stands between the hunk's lines is no part of it.
        String kept = change.definitions.stream()
                .filter(definition ->
                        work.lineOf(definition.start) > hunk.line() && work.lineOf(definition.start) < hunk.lastLine())
                .map(definition -> work.text.substring(work.startOf(work.lineOf(definition.start)), definition.end())
                        + work.lineEnd())
                .collect(Collectors.joining());
        return new Splice(
                start,
                hunk.added().isEmpty() ? start : work.startOf(hunk.lastLine() + 1),
                lines.replaceAll("\r?\n", work.lineEnd()) + kept);
    }

    private static boolean isBare(Statement statement) {
        return statement.parent != null && statement.parent.bare;
    }
}
