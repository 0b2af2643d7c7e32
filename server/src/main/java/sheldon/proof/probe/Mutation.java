package sheldon.proof.probe;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.proof.source.Statement;

/**
 * One small change to a source file, which the checks should notice.
 *
 * @param line with {@code lastLine}, the lines of the work that it is about
 *
 * @param wider if this one goes unnoticed, a change that tells whether its whole function does
 */
record Mutation(
        Way way,
        SourceChange source,
        int line,
        int lastLine,
        List<Splice> splices,
        @Nullable Mutation wider) {
    /** In the order in which they are tried: an unasked change shows in a hunk first. */
    enum Way {
        UNDO("undone"),
        UNDO_FUNCTION("undone"),
        FAIL("made to fail"),
        UNDO_PART("undone"),
        UNDO_WORDS("partly undone"),
        DROP("dropped");

        final String done;

        Way(String done) {
            this.done = done;
        }
    }

    static Mutation of(Way way, SourceChange source, int line, int lastLine, List<Splice> splices) {
        return new Mutation(way, source, line, lastLine, splices, null);
    }

    static Mutation of(Way way, SourceChange source, Statement statement, Splice splice) {
        return of(
                way,
                source,
                source.work.lineOf(statement.start),
                source.work.lineOf(statement.end() - 1),
                List.of(splice));
    }

    Mutation within(@Nullable Mutation function) {
        return new Mutation(way, source, line, lastLine, splices, function);
    }

    boolean covers(Mutation other) {
        return source.path().equals(other.source.path()) && line <= other.line && other.lastLine <= lastLine;
    }

    /** The whole file after the change. */
    String text() {
        return Splice.apply(source.work.text, splices);
    }

    /** Whether it only puts back what the work took out. */
    boolean putsBack() {
        return way != Way.FAIL && splices.get(0).start() == splices.get(0).end();
    }

    /** The code that it is about. */
    String quote() {
        if (way == Way.UNDO_WORDS) {
            return "giving "
                    + text().lines().skip(line - 1L).findFirst().orElse("").strip();
        }
        return putsBack()
                ? splices.get(0).text()
                : source.work.text.substring(source.work.startOf(line), source.work.startOf(lastLine + 1));
    }

    /** "lines 3 to 7 undone". */
    String change() {
        return putsBack()
                ? "what was removed " + (way == Way.UNDO_WORDS ? "from" : "before") + " line " + line + " put back"
                : (line == lastLine ? "line " + line : "lines " + line + " to " + lastLine) + " " + way.done;
    }
}
