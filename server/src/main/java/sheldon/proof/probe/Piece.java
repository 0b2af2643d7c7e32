package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a line can gain or lose and still build: calls in a chain, a call around a value, a clause of a condition, or a
 * later argument. It is the words from {@code from} to {@code to}, but for those of the value that it wraps.
 */
record Piece(List<Word> line, int from, int valueFrom, int valueTo, int to) {
    private static final Set<String> JOINS = Set.of("&&", "||", "and", "or");
    private static final Set<String> AROUND_A_CLAUSE =
            Set.of(",", ":", "?", "{", "=", "=>", "->", "if", "elif", "else", "while", "for", "return");
    private static final Pattern NO_CALL =
            Pattern.compile("if|elif|for|while|switch|return|in|not|and|or|catch|function|func");
    private static final int LONGEST_LINE = 120;

    static List<Piece> in(List<Word> line) {
        var pieces = new ArrayList<Piece>();
        for (int i = 0; i < line.size() && line.size() <= LONGEST_LINE; i++) {
            String word = line.get(i).text();
            for (int end = afterChainedCall(line, i); i > 0 && end > 0; end = afterChainedCall(line, end)) {
                pieces.add(plain(line, i, end));
            }
            if (JOINS.contains(word)) {
                pieces.add(plain(line, i, scan(line, i + 1, 1, Piece::endsClause)));
                pieces.add(plain(line, scan(line, i - 1, -1, Piece::endsClause) + 1, i + 1));
            }
            int close = isCall(line, i) ? scan(line, i + 2, 1, any -> false) : line.size();
            if (close < line.size() && close > i + 2) {
                int name = i;
                while (name >= 2 && text(line, name - 1).equals(".") && CodeLine.isName(text(line, name - 2))) {
                    name -= 2;
                }
                int comma = scan(line, i + 2, 1, ","::equals);
                if (!text(line, name - 1).equals(".")) {
                    pieces.add(new Piece(line, name, i + 2, comma, close + 1));
                }
                while (comma < close) {
                    int next = scan(line, comma + 1, 1, ","::equals);
                    pieces.add(plain(line, comma, next));
                    comma = next;
                }
            }
        }
        return pieces.stream().filter(piece -> piece.to - piece.from > 1).toList();
    }

    boolean wraps() {
        return valueFrom < valueTo;
    }

    /** The words that say what it does: the names that it calls, or else all of it. */
    List<List<String>> marks() {
        List<List<String>> calls = own().filter(i -> isCall(line, i))
                .mapToObj(i -> List.of(text(line, i)))
                .toList();
        return !calls.isEmpty()
                ? calls
                : List.of(own().mapToObj(i -> text(line, i))
                        .filter(word -> !JOINS.contains(word) && !word.equals(","))
                        .toList());
    }

    /** The variables that it reads. */
    Stream<String> variables() {
        return own().filter(i -> CodeLine.isName(text(line, i))
                        && !text(line, i - 1).equals(".")
                        && !text(line, i + 1).matches("[(.=]"))
                .mapToObj(i -> text(line, i));
    }

    /** Where another line has the words around it with nothing between: the index of the value there. */
    OptionalInt gapIn(List<Word> other) {
        int left = Math.max(0, from - 1);
        while (!wraps() && left > 0 && !CodeLine.isName(text(line, left))) {
            left--;
        }
        boolean endsChain = text(line, from).equals(".") && !text(line, to).equals(".");
        List<String> around = Stream.of(
                        IntStream.range(left, from),
                        IntStream.range(valueFrom, valueTo),
                        endsChain ? IntStream.empty() : IntStream.of(to))
                .flatMap(indexes -> indexes.mapToObj(i -> text(line, i)))
                .toList();
        List<String> words = IntStream.rangeClosed(0, other.size())
                .mapToObj(i -> text(other, i))
                .toList();
        int at = Collections.indexOfSubList(words, around);
        int gap = at + from - left;
        return at >= 0
                        && gap > 0
                        && !(endsChain && text(other, gap).matches("[.(\\[]"))
                        && at == Collections.lastIndexOfSubList(words, around)
                ? OptionalInt.of(gap)
                : OptionalInt.empty();
    }

    /** The spans of its own file that it takes up. */
    List<Splice> cut() {
        if (wraps()) {
            return List.of(
                    new Splice(line.get(from).start(), line.get(valueFrom).start(), ""),
                    new Splice(line.get(valueTo - 1).end(), line.get(to - 1).end(), ""));
        }
        return List.of(new Splice(
                from == 0 ? line.get(0).start() : line.get(from - 1).end(),
                line.get(to - 1).end(),
                ""));
    }

    /** Puts it into the gap of another line. The source is the text of its own file. */
    List<Splice> paste(String source, List<Word> other, int gap) {
        List<String> texts = cut().stream()
                .map(span -> source.substring(span.start(), span.end()))
                .toList();
        int start = wraps() ? other.get(gap).start() : other.get(gap - 1).end();
        int end = other.get(gap + valueTo - valueFrom - 1).end();
        return wraps()
                ? List.of(new Splice(start, start, texts.get(0)), new Splice(end, end, texts.get(1)))
                : List.of(new Splice(start, start, texts.get(0)));
    }

    static boolean isCall(List<Word> line, int index) {
        return CodeLine.isName(text(line, index))
                && text(line, index + 1).equals("(")
                && !NO_CALL.matcher(text(line, index)).matches();
    }

    private IntStream own() {
        return IntStream.concat(IntStream.range(from, valueFrom), IntStream.range(valueTo, to));
    }

    private static Piece plain(List<Word> line, int from, int to) {
        return new Piece(line, from, to, to, to);
    }

    private static boolean endsClause(String word) {
        return JOINS.contains(word) || AROUND_A_CLAUSE.contains(word);
    }

    /** 0 if no call of a chain begins here, or it does not end in this line. */
    private static int afterChainedCall(List<Word> line, int index) {
        int close = text(line, index).equals(".") && isCall(line, index + 1)
                ? scan(line, index + 3, 1, any -> false)
                : line.size();
        return close < line.size() ? close + 1 : 0;
    }

    /** Steps over whole brackets, to a word that stops it, the bracket around it, or past the line's edge. */
    private static int scan(List<Word> line, int start, int step, Predicate<String> stops) {
        int at = start;
        for (int depth = 0; at >= 0 && at < line.size(); at += step) {
            String word = text(line, at);
            boolean stopped = depth == 0 && stops.test(word);
            depth += step * ("([{".contains(word) ? 1 : ")]}".contains(word) ? -1 : 0);
            if (stopped || depth < 0) {
                break;
            }
        }
        return at;
    }

    private static String text(List<Word> line, int index) {
        return index < 0 || index >= line.size() ? "" : line.get(index).text();
    }
}
