package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import sheldon.proof.source.Body;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** Undoes all the hunks of a rewritten function at once. They need each other, so none stays green when it is undone alone. */
final class FunctionMutations {
    private final SourceChange change;
    private final CodeFile work;
    private final Novelty novelty;

    FunctionMutations(SourceChange change, Novelty novelty) {
        this.change = change;
        this.work = change.work;
        this.novelty = novelty;
    }

    List<Mutation> all() {
        var byFunction = new LinkedHashMap<Statement, List<Hunk>>();
        for (Hunk hunk : change.hunks) {
            functionAround(hunk)
                    .ifPresent(function -> byFunction
                            .computeIfAbsent(function, unused -> new ArrayList<>())
                            .add(hunk));
        }
        return byFunction.values().stream()
                .filter(this::isRewrite)
                .map(this::undo)
                .toList();
    }

    private Optional<Statement> functionAround(Hunk hunk) {
        return work.statements()
                .filter(statement -> statement.purpose() == Purpose.DEFINITION
                        && statement.bodies.get(0).kind == Body.Kind.FUNCTION
                        && work.lineOf(statement.start) < hunk.line()
                        && hunk.lastLine() <= work.lineOf(statement.end() - 1))
                .reduce((outer, inner) -> inner);
    }

    private boolean isRewrite(List<Hunk> hunks) {
        var whole = new Hunk(
                hunks.stream().flatMap(hunk -> hunk.removed().stream()).toList(),
                hunks.stream().flatMap(hunk -> hunk.added().stream()).toList(),
                0);
        return hunks.size() > 1
                && whole.removed().size() > 1
                && whole.opens() == 0
                && !novelty.isExtracted(whole)
                && !hunks.stream().allMatch(hunk -> novelty.isExtracted(hunk) || novelty.onlyHandsOn(hunk));
    }

    private Mutation undo(List<Hunk> hunks) {
        List<Splice> splices =
                hunks.stream().map(hunk -> Splice.undo(change, hunk)).toList();
        int start = splices.get(0).start();
        int end = splices.get(splices.size() - 1).end();
        String old = Splice.apply(work.text.substring(0, end), splices).substring(start);
        return Mutation.of(
                Mutation.Way.UNDO_FUNCTION,
                change,
                hunks.get(0).line(),
                hunks.get(hunks.size() - 1).lastLine(),
                List.of(new Splice(start, end, old)));
    }
}
