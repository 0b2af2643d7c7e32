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
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/** Undoes each hunk of a file, and then its parts: a change that nobody asked for often stands next to one that was. */
final class HunkMutations {
    private static final Pattern HELP = Pattern.compile("(?i)usage|help|description|epilog");
    private static final int MOST_ENTRIES = 4;

    private final SourceChange change;
    private final CodeFile work;
    private final List<List<String>> extracted;
    private final Set<String> oldWords;

    /** @param extracted the lines of all the definitions that the work added, in any file */
    HunkMutations(SourceChange change, List<CodeLine> extracted) {
        this.change = change;
        this.work = change.work;
        this.extracted = extracted.stream().map(HunkMutations::shape).toList();
        this.oldWords = CodeLine.of(change.base, statement -> false).stream()
                .flatMap(line -> line.words().stream())
                .collect(Collectors.toSet());
    }

    List<Mutation> all() {
        var all = new ArrayList<Mutation>();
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
            } else if (!isExtracted(hunk)) {
                undo(Mutation.Way.UNDO, hunk).ifPresent(all::add);
                List<Hunk> edited = hunk.editedLines();
                parts(hunk, edited)
                        .forEach(part -> undo(Mutation.Way.UNDO_PART, part).ifPresent(all::add));
                edited.stream()
                        .filter(pair -> !isHelpText(pair))
                        .forEach(pair -> all.addAll(WordMutations.of(change, pair)));
            }
        }
        return all;
    }

    private Optional<Mutation> undo(Mutation.Way way, Hunk hunk) {
        if (hunk.isFormatting()
                || hunk.opens() != 0
                || declaresWhatOthersUse(hunk)
                || isHelpText(hunk)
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
        Stream<Hunk> lost =
                Stream.concat(lostGuards, lostSteps).flatMap(lines -> putBack(lines, hunk, edited).stream());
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
                        lost,
                        entries)
                .flatMap(parts -> parts);
    }

    /** Removed lines go back at the start of their hunk, or after the edited line that they followed. */
    private static Optional<Hunk> putBack(List<CodeLine> lines, Hunk hunk, List<Hunk> edited) {
        int index = hunk.removed().indexOf(lines.get(0));
        return index == 0
                ? Optional.of(new Hunk(lines, List.of(), hunk.line() - 1))
                : edited.stream()
                        .filter(pair -> pair.removed().contains(hunk.removed().get(index - 1)))
                        .findFirst()
                        .map(pair -> new Hunk(lines, List.of(), pair.line()));
    }

    /** A whole statement such as {@code name = name.strip()}. */
    private static boolean isStep(CodeLine line) {
        List<String> words = line.words();
        return line.opens() == 0 && words.size() > 3 && words.get(1).equals("=") && words.lastIndexOf(words.get(0)) > 1;
    }

    private boolean isDoneBy(CodeLine step, List<CodeLine> added) {
        return added.stream()
                        .anyMatch(line -> line.words().contains(step.words().get(0)))
                || change.addedLines().anyMatch(line -> Collections.indexOfSubList(shape(line), shape(step)) >= 0);
    }

    /** The {@code if} statements among these lines that only throw or return, each as its lines. */
    private static Stream<List<CodeLine>> guards(CodeFile file, List<CodeLine> lines) {
        return file.statements()
                .filter(statement -> lines.stream().anyMatch(line -> line.number() == file.lineOf(statement.start))
                        && lines.stream().anyMatch(line -> line.number() == file.lineOf(statement.end() - 1)))
                .filter(statement -> statement.bodies.size() == 1
                        && statement.bodies.get(0).header.matches("(?s)if\\b.*"))
                .filter(statement -> statement
                        .inner()
                        .anyMatch(inner -> inner.purpose() == Purpose.FAILURE
                                || file.code(inner).matches("(?s)(?:return|continue)\\b.*")))
                .map(statement -> lines.stream()
                        .filter(line -> SourceChange.holds(file, statement, line))
                        .toList());
    }

    private static boolean hasConditionOf(List<CodeLine> guard, List<CodeLine> lines) {
        List<String> condition = guard.get(0).words().stream()
                .skip(1)
                .takeWhile(word -> !word.matches("[:{]|return|throw"))
                .filter(word -> !word.matches("[()]"))
                .toList();
        return lines.stream().anyMatch(line -> line.words().containsAll(condition));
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

    /** Code that went into a new function, and is now called, does the same when it is put back. */
    private boolean isExtracted(Hunk hunk) {
        return !hunk.removed().isEmpty()
                && hunk.removed().stream().mapToInt(line -> shape(line).size()).sum() > 3
                && (hunk.added().isEmpty()
                        || hunk.added().stream()
                                .anyMatch(line -> line.words().stream()
                                        .anyMatch(word -> CodeLine.isName(word) && !oldWords.contains(word))))
                && hunk.removed().stream()
                        .map(HunkMutations::shape)
                        .allMatch(
                                old -> extracted.stream().anyMatch(line -> Collections.indexOfSubList(line, old) >= 0));
    }

    /** What a line computes, whatever its variables are called and wherever the result goes. */
    private static List<String> shape(CodeLine line) {
        List<String> words = line.words();
        int start = words.get(0).equals("return") ? 1 : words.indexOf("=") + 1;
        return IntStream.range(start, words.size())
                .mapToObj(i -> CodeLine.isName(words.get(i))
                                && !(i > 0 && words.get(i - 1).equals("."))
                                && !(i + 1 < words.size() && words.get(i + 1).equals("("))
                                && !words.get(i).matches("(?i)true|false|none|null|and|or|not")
                        ? "_"
                        : words.get(i))
                .toList();
    }

    /** Without the declaration the file would merely fail to build. The lines that use it are probed in its place. */
    private boolean declaresWhatOthersUse(Hunk hunk) {
        return hunk.added().stream()
                .flatMap(line -> IntStream.range(0, line.words().size())
                        .filter(line::declares)
                        .mapToObj(line.words()::get))
                .filter(name -> !oldWords.contains(name))
                .anyMatch(name -> change.lines.stream()
                        .anyMatch(line ->
                                !hunk.added().contains(line) && line.words().contains(name)));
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
                || (onNewName && simple.stream().allMatch(statement -> statement.purpose() == Purpose.FAILURE));
    }

    private boolean isNewlyDeclared(String name) {
        return !oldWords.contains(name)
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
