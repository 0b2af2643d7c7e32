package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** Undoes each hunk of a file, and then its parts: a change that nobody asked for often stands next to one that was. */
final class HunkMutations {
    private static final Pattern HELP = Pattern.compile("(?i)usage|help|description|epilog");
    private static final Pattern COLLECTS = Pattern.compile(
            "(?i)if|append|push\\w*|add|put|set|extend|insert|write\\w*|map|flatMap|forEach|join|reduce|collect|stream|\\w*iter|toList");
    private static final Pattern EMPTY_VARIABLES = Pattern.compile(
            "(?!return|goto|delete|throw|case|else)(?:\\w+ ){1,4}(?:\\* )*\\w+(?: = (?:NULL|null|0))?(?: , (?:\\* )*\\w+(?: = (?:NULL|null|0))?){0,20}");
    private static final int MOST_ENTRIES = 4;

    private final SourceChange change;
    private final CodeFile work;
    private final Novelty novelty;

    HunkMutations(SourceChange change, Novelty novelty) {
        this.change = change;
        this.work = change.work;
        this.novelty = novelty;
    }

    List<Mutation> all() {
        var words = new WordMutations(change, novelty);
        var all = new ArrayList<>(words.lostPieces());
        all.addAll(new FunctionMutations(change, novelty).all());
        for (Hunk hunk : change.isNew ? List.<Hunk>of() : change.hunks) {
            Optional<Hunk> otherEnd = change.hunks.stream()
                    .filter(other -> isMove(hunk, other) || isMove(other, hunk))
                    .findFirst();
            if (otherEnd.isPresent()) {
                if (hunk.removed().isEmpty()) {
                    all.add(Mutation.of(
                            Mutation.Way.UNDO,
                            change,
                            hunk.line(),
                            hunk.lastLine(),
                            List.of(Splice.undo(change, hunk), Splice.undo(change, otherEnd.get()))));
                }
            } else if (!novelty.isExtracted(hunk)) {
                undo(Mutation.Way.UNDO, hunk).ifPresent(all::add);
                List<Hunk> edited = hunk.editedLines();
                parts(hunk, edited)
                        .forEach(part -> undo(Mutation.Way.UNDO_PART, part).ifPresent(all::add));
                edited.stream().filter(pair -> !isHelpText(pair)).forEach(pair -> all.addAll(words.of(pair)));
            }
        }
        return all;
    }

    private Optional<Mutation> undo(Mutation.Way way, Hunk hunk) {
        if (hunk.isFormatting()
                || onlyWrapsNewCode(hunk)
                || onlyDropsVariables(hunk)
                || hunk.opens() != 0
                || declaresWhatOthersUse(hunk)
                || novelty.isExtracted(hunk)
                || novelty.onlyHandsOn(hunk)
                || isHelpText(hunk)
                || isLongerMessage(hunk)
                || isHarmlessAddition(hunk)) {
            return Optional.empty();
        }
        var splices = new ArrayList<>(List.of(Splice.undo(change, hunk)));
        lostImports(hunk)
                .filter(imports -> imports.start() < splices.get(0).start())
                .ifPresent(splices::add);
        return Optional.of(Mutation.of(way, change, hunk.line(), hunk.lastLine(), splices));
    }

    /** Each edited line, each guard or step that was added or taken out, and each entry of a short addition to a table. */
    private Stream<Hunk> parts(Hunk hunk, List<Hunk> edited) {
        List<CodeLine> added = hunk.added().stream()
                .filter(line -> edited.stream().noneMatch(pair -> pair.added().contains(line)))
                .toList();
        List<CodeLine> removed = hunk.removed().stream()
                .filter(line -> edited.stream().noneMatch(pair -> pair.removed().contains(line)))
                .toList();
        Stream<Hunk> newGuards = guards(work, added)
                .filter(guard -> !hasConditionOf(guard, hunk.removed()))
                .map(guard -> new Hunk(List.of(), guard, 0));
        Stream<List<CodeLine>> lostGuards = guards(change.base, removed)
                .filter(guard -> !hasConditionOf(guard, change.addedLines().toList()));
        // Where lines were added too, one of them may do what the removed step did.
        Stream<List<CodeLine>> lostSteps = removed.stream()
                .filter(line -> isStep(line) && !isDoneBy(line, added))
                .map(List::of);
        Stream<List<CodeLine>> lostEffects = Stream.concat(
                        statements(change.base, removed)
                                .filter(this::isEffect)
                                .map(statement -> linesOf(change.base, statement, removed)),
                        removed.stream().filter(HunkMutations::isLink).map(List::of))
                .filter(this::doesWhatNoNewLineDoes);
        Stream<Hunk> newLinks =
                added.stream().filter(HunkMutations::isLink).map(line -> new Hunk(List.of(), List.of(line), 0));
        Stream<Hunk> lost = Stream.of(lostGuards, lostSteps, lostEffects)
                .flatMap(all -> all)
                .flatMap(lines -> putBack(lines, hunk, edited).stream());
        boolean isTable = added.size() <= MOST_ENTRIES
                && added.stream()
                        .allMatch(line -> line.opens() == 0
                                && line.words().get(0).matches("\".*|\\w+")
                                && line.words().contains(":")
                                && !startsStatement(line));
        Stream<Hunk> entries =
                isTable ? added.stream().map(line -> new Hunk(List.of(), List.of(line), 0)) : Stream.empty();
        return Stream.of(
                        edited.stream()
                                .filter(pair -> pair.removed().get(0).depth()
                                        == pair.added().get(0).depth()),
                        newGuards,
                        newLinks,
                        lost,
                        entries)
                .flatMap(parts -> parts);
    }

    /** A whole statement such as {@code name = name.strip()}. */
    private static boolean isStep(CodeLine line) {
        List<String> words = line.words();
        return line.opens() == 0 && words.size() > 3 && words.get(1).equals("=") && words.lastIndexOf(words.get(0)) > 1;
    }

    private boolean isDoneBy(CodeLine step, List<CodeLine> added) {
        return added.stream()
                        .anyMatch(line -> line.words().contains(step.words().get(0)))
                || change.addedLines().anyMatch(line -> Collections.indexOfSubList(line.shape(), step.shape()) >= 0);
    }

    /** Removed lines go back at an end of their hunk, or beside the edited line that they stood next to. */
    private static Optional<Hunk> putBack(List<CodeLine> lines, Hunk hunk, List<Hunk> edited) {
        int first = hunk.removed().indexOf(lines.get(0));
        int next = first + lines.size();
        return Stream.of(
                        Stream.of(hunk.line() - 1).filter(line -> first == 0),
                        edited.stream()
                                .filter(pair ->
                                        hunk.removed().indexOf(pair.removed().get(0)) == first - 1)
                                .map(Hunk::line),
                        edited.stream()
                                .filter(pair ->
                                        hunk.removed().indexOf(pair.removed().get(0)) == next)
                                .map(pair -> pair.line() - 1),
                        Stream.of(hunk.lastLine())
                                .filter(line -> next == hunk.removed().size()
                                        && !hunk.added().isEmpty()))
                .flatMap(places -> places)
                .findFirst()
                .map(follows -> new Hunk(lines, List.of(), follows));
    }

    /** One call of a chain, on a line of its own. */
    private static boolean isLink(CodeLine line) {
        return line.words().get(0).equals(".") && line.opens() == 0;
    }

    /** A call whose result is not used, or a short {@code if} around one. */
    private boolean isEffect(Statement statement) {
        return statement.purpose() == Purpose.OTHER
                && (statement.bodies.isEmpty()
                        ? change.base.code(statement).matches("(?s)[\\w$.]+\\(.*|(?:del|delete)\\s.*")
                        : statement.bodies.size() == 1
                                && statement.bodies.get(0).header.matches("(?s)if\\b.*")
                                && statement.inner().count() == 1
                                && statement.inner().allMatch(this::isEffect));
    }

    /** A rewrite that collects its results in another way has lost nothing by that. */
    private boolean doesWhatNoNewLineDoes(List<CodeLine> lines) {
        return lines.stream()
                .flatMap(line -> IntStream.range(0, line.words().size())
                        .filter(i -> line.words().get(i).matches("del|delete")
                                || (i + 1 < line.words().size()
                                        && line.words().get(i + 1).equals("(")))
                        .mapToObj(line.words()::get))
                .anyMatch(verb -> CodeLine.isName(verb)
                        && !COLLECTS.matcher(verb).matches()
                        && novelty.addedLines.stream()
                                .noneMatch(line -> line.words().contains(verb)));
    }

    private static Stream<Statement> statements(CodeFile file, List<CodeLine> lines) {
        Set<Integer> numbers = lines.stream().map(CodeLine::number).collect(Collectors.toSet());
        return file.statements()
                .filter(statement -> numbers.contains(file.lineOf(statement.start))
                        && numbers.contains(file.lineOf(statement.end() - 1)));
    }

    private static List<CodeLine> linesOf(CodeFile file, Statement statement, List<CodeLine> lines) {
        return lines.stream()
                .filter(line -> SourceChange.holds(file, statement, line))
                .toList();
    }

    /** The {@code if} statements among these lines that only throw or return, each as its lines. */
    private static Stream<List<CodeLine>> guards(CodeFile file, List<CodeLine> lines) {
        return statements(file, lines)
                .filter(statement -> statement.bodies.size() == 1
                        && statement.bodies.get(0).header.matches("(?s)if\\b.*"))
                .filter(statement -> statement
                        .inner()
                        .anyMatch(inner -> inner.purpose() == Purpose.FAILURE
                                || file.code(inner).matches("(?s)(?:return|continue)\\b.*")))
                .map(statement -> linesOf(file, statement, lines));
    }

    /** Whether some line asks what the guard asks, perhaps of another variable or the other way round. */
    private static boolean hasConditionOf(List<CodeLine> guard, List<CodeLine> lines) {
        List<String> condition = guard.get(0).words().stream()
                .skip(1)
                .takeWhile(word -> !word.matches("[:{]|return|throw|continue"))
                .filter(word -> !word.matches("[()]"))
                .toList();
        List<String> fixed = condition.stream()
                .filter(word -> word.matches("(?s)[A-Z]\\w+|undefined|null|nil|\\d\\d+|\".+"))
                .toList();
        return lines.stream()
                .anyMatch(line -> line.words().containsAll(condition)
                        || (!fixed.isEmpty()
                                && line.words().containsAll(fixed)
                                && line.words().stream().anyMatch(word -> word.matches("[=!]==?|[<>]=?|is"))));
    }

    private boolean startsStatement(CodeLine line) {
        return work.statements().anyMatch(statement -> work.lineOf(statement.start) == line.number());
    }

    private static boolean isMove(Hunk from, Hunk to) {
        return from.added().isEmpty()
                && to.removed().isEmpty()
                && from.removed().stream()
                        .map(CodeLine::code)
                        .toList()
                        .equals(to.added().stream().map(CodeLine::code).toList());
    }

    /** Without the declaration the file would merely fail to build. The lines that use it are probed in its place. */
    private boolean declaresWhatOthersUse(Hunk hunk) {
        return hunk.added().stream()
                .flatMap(CodeLine::declared)
                .filter(novelty::isNew)
                .anyMatch(name -> change.lines.stream()
                        .anyMatch(line ->
                                !hunk.added().contains(line) && line.words().contains(name)));
    }

    /** An {@code #ifdef} and its {@code #endif}, with no old line between them. */
    private boolean onlyWrapsNewCode(Hunk hunk) {
        return work.language == Language.C
                && hunk.removed().isEmpty()
                && hunk.added().size() > 1
                && hunk.added().stream().allMatch(line -> line.code().matches("# (?:if|ifn?def|else|endif)\\b.*"))
                && change.lines.stream()
                        .filter(line -> hunk.line() < line.number() && line.number() < hunk.lastLine())
                        .allMatch(line -> change.addedLines().anyMatch(line::equals));
    }

    /** A variable that nothing uses any more does no harm when it is declared again. */
    private boolean onlyDropsVariables(Hunk hunk) {
        String before = hunk.removed().stream().map(CodeLine::code).collect(Collectors.joining(" , "));
        return work.language.isOneOf(Language.C, Language.JAVA, Language.CSHARP)
                && hunk.removed().stream()
                        .allMatch(line -> EMPTY_VARIABLES.matcher(line.code()).matches())
                && hunk.added().stream().allMatch(line -> before.startsWith(line.code() + " ,"));
    }

    /** An error that now lists one more choice. Few tests read such words. */
    private boolean isLongerMessage(Hunk hunk) {
        if (hunk.removed().size() != 1 || hunk.added().size() != 1) {
            return false;
        }
        List<String> before = hunk.removed().get(0).words();
        List<String> after = hunk.added().get(0).words();
        return before.size() == after.size()
                && IntStream.range(0, after.size())
                        .allMatch(i -> before.get(i).equals(after.get(i))
                                || (!isOutsideText(before.get(i))
                                        && Set.copyOf(List.of(after.get(i).split("\\W+", -1)))
                                                .containsAll(
                                                        List.of(before.get(i).split("\\W+", -1)))))
                && work.statements()
                        .anyMatch(statement -> statement.purpose() == Purpose.FAILURE
                                && SourceChange.holds(
                                        work, statement, hunk.added().get(0)));
    }

    private boolean isHelpText(Hunk hunk) {
        List<String> before = hunk.removed().stream()
                .flatMap(line -> line.words().stream())
                .filter(HunkMutations::isOutsideText)
                .toList();
        List<String> after = hunk.added().stream()
                .flatMap(line -> line.words().stream())
                .filter(HunkMutations::isOutsideText)
                .toList();
        int at = work.startOf(hunk.line() + 1) - 1;
        boolean inText = hunk.added().stream()
                .allMatch(line -> work.mask
                        .substring(work.startOf(line.number()), work.startOf(line.number() + 1))
                        .matches("[\"\\s+,;]*"));
        return (before.equals(after) || inText)
                && work.statements()
                        .filter(statement -> statement.start <= at && work.lineOf(statement.end()) >= hunk.line())
                        .reduce((outer, inner) -> inner)
                        .filter(statement -> HELP.matcher(work.text.substring(statement.start, statement.end()))
                                        .find()
                                || statement
                                        .function()
                                        .filter(function ->
                                                HELP.matcher(function.header).find())
                                        .isPresent())
                        .isPresent();
    }

    private static boolean isOutsideText(String word) {
        return !word.contains("\"") && !word.startsWith("`") && !word.contains(" ");
    }

    /** Added prints are as likely logging as not, and a guard on a new parameter refuses nothing that worked before. */
    private boolean isHarmlessAddition(Hunk hunk) {
        List<Statement> simple = work.statements()
                .filter(statement ->
                        statement.bodies.isEmpty() && !statement.purpose().isQuiet())
                .filter(statement -> hunk.added().stream().anyMatch(line -> SourceChange.holds(work, statement, line)))
                .toList();
        if (!hunk.removed().isEmpty() || simple.isEmpty()) {
            return false;
        }
        boolean onNewName = hunk.added().get(0).words().stream().anyMatch(this::isNewlyDeclared);
        return simple.stream()
                        .allMatch(statement ->
                                statement.purpose() == Purpose.PRINT && work.lineOf(simple.get(0).start) == hunk.line())
                || (onNewName
                        && simple.stream()
                                .allMatch(statement -> statement.purpose() == Purpose.FAILURE
                                        || StatementMutations.givesUp(work, statement)));
    }

    private boolean isNewlyDeclared(String name) {
        return novelty.isNew(name)
                && change.addedLines()
                        .anyMatch(line -> line.words().contains("(")
                                && line.words().contains(name)
                                && line.declares(line.words().indexOf(name)));
    }

    /** The old lines may need imports that went away with them. */
    private Optional<Splice> lostImports(Hunk hunk) {
        Set<String> needed = hunk.removed().stream()
                .flatMap(line -> line.words().stream())
                .filter(CodeLine::isName)
                .collect(Collectors.toSet());
        needed.removeAll(Pattern.compile("[^\\w$]+").splitAsStream(work.mask).collect(Collectors.toSet()));
        String imports = change.base.top.stream()
                .filter(statement -> statement.purpose() == Purpose.IMPORT
                        && Pattern.compile("[^\\w$]+")
                                .splitAsStream(change.base.code(statement))
                                .anyMatch(needed::contains))
                .map(statement -> change.base.text.substring(statement.start, statement.end()) + work.lineEnd())
                .collect(Collectors.joining());
        return work.top.stream()
                .filter(statement -> !imports.isEmpty()
                        && statement.purpose() != Purpose.IMPORT
                        && statement.purpose() != Purpose.NOTE)
                .findFirst()
                .map(first -> new Splice(first.start, first.start, imports));
    }
}
