package sheldon.proof.probe;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** What the work did to the code of one file: the definitions that it added, and hunks for the rest. */
final class SourceChange {
    final WorkFile file;
    final CodeFile base;
    final CodeFile work;
    final boolean isNew;
    /** The functions and types that the base does not have, the outermost only. */
    final List<Statement> definitions;

    final List<Hunk> hunks;
    /** Every line of code of the work. */
    final List<CodeLine> lines;

    private final List<Statement> dropped;
    private final List<CodeLine> defined;

    SourceChange(WorkFile file, CodeFile base, CodeFile work) {
        this.file = file;
        this.base = base;
        this.work = work;
        this.isNew = base.text.isEmpty();
        this.definitions = onlyIn(work, base);
        // A function that nothing here called, and that no new one is like, did not go away as a part of another
        // change.
        this.dropped = onlyIn(base, work).stream()
                .filter(gone -> isCalledIn(base, gone)
                        || definitions.stream()
                                .anyMatch(definition ->
                                        Sequences.likeness(words(base, gone), words(work, definition)) > 0.6))
                .toList();
        this.lines = CodeLine.of(work, statement -> statement.purpose().isQuiet());
        this.defined = lines.stream()
                .filter(line -> definitions.stream().anyMatch(definition -> holds(work, definition, line)))
                .toList();
        this.hunks = Hunk.between(without(base, dropped), without(work, definitions)).stream()
                .filter(hunk -> !hunk.isFormatting())
                .toList();
    }

    String path() {
        return file.path();
    }

    /** False if only comments, imports, formatting, logging or names changed. */
    boolean changesCode() {
        return !hunks.isEmpty() || !definitions.isEmpty();
    }

    int firstLine() {
        return Stream.concat(
                        hunks.stream().map(Hunk::line),
                        definitions.stream().map(definition -> work.lineOf(definition.start)))
                .min(Integer::compare)
                .orElse(1);
    }

    Stream<CodeLine> addedLines() {
        return Stream.concat(hunks.stream().flatMap(hunk -> hunk.added().stream()), definedLines());
    }

    Stream<CodeLine> definedLines() {
        return defined.stream();
    }

    Stream<CodeLine> removedLines() {
        return Stream.concat(
                hunks.stream().flatMap(hunk -> hunk.removed().stream()),
                (dropped.isEmpty() ? List.<CodeLine>of() : without(base, List.of()))
                        .stream()
                                .filter(line ->
                                        dropped.stream().anyMatch(definition -> holds(base, definition, line))));
    }

    static boolean holds(CodeFile file, Statement statement, CodeLine line) {
        return file.lineOf(statement.start) <= line.number() && line.number() <= file.lineOf(statement.end() - 1);
    }

    private static List<CodeLine> without(CodeFile file, List<Statement> definitions) {
        Set<Statement> leftOut = Set.copyOf(definitions);
        return CodeLine.of(file, statement -> statement.purpose().isQuiet() || leftOut.contains(statement));
    }

    /** A definition whose name the other file has is new only as an overload: the other's are all still there. */
    private static List<Statement> onlyIn(CodeFile file, CodeFile other) {
        Map<String, Set<String>> own = headers(file);
        Map<String, Set<String>> others = headers(other);
        List<Statement> found = definitions(file)
                .filter(definition -> {
                    Set<String> there = others.getOrDefault(file.name(definition), Set.of());
                    return !there.contains(header(definition))
                            && own.getOrDefault(file.name(definition), Set.of()).containsAll(there);
                })
                .toList();
        Set<Statement> all = Set.copyOf(found);
        return found.stream()
                .filter(definition -> definition.around().noneMatch(body -> all.contains(body.owner)))
                .toList();
    }

    private static Map<String, Set<String>> headers(CodeFile file) {
        return definitions(file)
                .collect(Collectors.groupingBy(
                        file::name, Collectors.mapping(SourceChange::header, Collectors.toSet())));
    }

    private static Stream<Statement> definitions(CodeFile file) {
        return file.statements()
                .filter(statement -> statement.purpose() == Purpose.DEFINITION
                        && statement
                                .around()
                                .noneMatch(body -> body.owner.purpose().isQuiet()));
    }

    private static String header(Statement definition) {
        return definition.bodies.get(0).header.replaceAll("\\s", "");
    }

    private static boolean isCalledIn(CodeFile file, Statement definition) {
        return Pattern.compile("\\b" + Pattern.quote(file.name(definition).replaceFirst(".*\\.", "")) + "\\b")
                .matcher(file.mask)
                .results()
                .anyMatch(use -> Stream.concat(
                                Stream.of(definition),
                                file.top.stream().filter(statement -> statement.purpose() == Purpose.NOTE))
                        .noneMatch(statement -> statement.start <= use.start() && use.start() < statement.end()));
    }

    private static List<String> words(CodeFile file, Statement statement) {
        return CodeLine.WORD
                .matcher(file.code(statement))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
