package sheldon.proof.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.proof.source.CodeFile;
import sheldon.proof.source.Language;
import sheldon.proof.source.Purpose;
import sheldon.proof.source.Statement;

/**
 * A line without what cannot change behaviour: comments, spacing, the style of quotes, visibility and type hints.
 *
 * @param depth how deep its statement is nested, where indentation has a meaning; -1 elsewhere
 */
record CodeLine(int number, int depth, List<String> words) {
    static final Pattern WORD = Pattern.compile("\"+|[\\p{L}\\p{N}_$]+|[=!<>]=+|&&|\\|\\||[-=]>|:=|\\S");
    private static final Set<String> MODIFIERS =
            Set.of(";", "final", "public", "private", "protected", "pub", "export", "readonly");
    private static final Pattern NOTE_LINE = Pattern.compile(
            "\\s*(?:@(?:Override|Deprecated|SuppressWarnings|Nullable|NonNull|SafeVarargs)\\b(?:\\(.*\\))?|#\\[(?:inline|must_use|allow|doc|deprecated)\\b.*]|(?:import|require|alias|open)\\s.*)\\s*");
    private static final String TYPE = "[\\w.\"]++(?:\\[[^=\\n]*?]++|<[^=\\n]*?>++)?(?:\\s*\\|\\s*[\\w.]++)*+";
    private static final Pattern HINT = Pattern.compile(
            "(?<=\\w)\\??:\\s*" + TYPE + "(?=\\s*[,)=])|(?<=\\))\\s*(?:->|:)\\s*" + TYPE + "(?=\\s*(?:[:{]|=>))");

    /** The lines that hold code, but for those of the statements that are left out. */
    static List<CodeLine> of(CodeFile file, Predicate<Statement> leftOut) {
        char[] mask = file.mask.toCharArray();
        var depths = new HashMap<Integer, Integer>();
        file.statements().forEach(statement -> {
            if (leftOut.test(statement)) {
                Arrays.fill(mask, statement.start, statement.end(), ' ');
            } else if (file.language.isOneOf(Language.PYTHON, Language.JAVASCRIPT)) {
                blankHints(file, statement, mask);
            }
            if (file.language == Language.PYTHON) {
                depths.putIfAbsent(
                        file.lineOf(statement.start), (int) statement.around().count());
            }
        });
        var lines = new ArrayList<CodeLine>();
        for (int number = 1; number <= file.lineCount(); number++) {
            int start = file.startOf(number);
            String code = new String(mask, start, file.startOf(number + 1) - start);
            var words = new ArrayList<String>();
            for (Matcher word = WORD.matcher(code); word.find(); ) {
                String text = file.text.substring(start + word.start(), start + word.end());
                if (!MODIFIERS.contains(text)) {
                    words.add(
                            word.group().startsWith("\"")
                                    ? text.replace('\'', '"').stripTrailing()
                                    : text.equals("var") || text.equals("const") ? "let" : text);
                }
            }
            if (!words.isEmpty() && !NOTE_LINE.matcher(code).matches()) {
                lines.add(new CodeLine(number, depths.getOrDefault(number, -1), List.copyOf(words)));
            }
        }
        return lines;
    }

    private static void blankHints(CodeFile file, Statement statement, char[] mask) {
        boolean isFunction = statement.purpose() == Purpose.DEFINITION
                && statement.inner().findAny().isPresent();
        int end = isFunction
                ? statement.inner().findFirst().orElseThrow().start
                : file.mask.indexOf('=', statement.start) + 1;
        if (isFunction
                || (end > statement.start
                        && end < statement.end()
                        && file.mask.substring(statement.start, end).matches("[\\w. ]+:[^(]*"))) {
            for (Matcher hint = HINT.matcher(file.mask).region(statement.start, end); hint.find(); ) {
                Arrays.fill(mask, hint.start(), hint.end(), ' ');
            }
        }
    }

    /** The same for two lines that differ only in their depth or a comma at the end. */
    String code() {
        return String.join(" ", words.get(words.size() - 1).equals(",") ? words.subList(0, words.size() - 1) : words);
    }

    /** How many more brackets it opens than it closes. */
    int opens() {
        return words.stream()
                .filter(word -> word.length() == 1)
                .mapToInt(word -> "([{".contains(word) ? 1 : ")]}".contains(word) ? -1 : 0)
                .sum();
    }

    static boolean isName(String word) {
        return !word.isEmpty()
                && !word.endsWith("\"")
                && !word.endsWith("`")
                && Character.isJavaIdentifierStart(word.charAt(0));
    }

    /** Whether the word at this index is given its meaning here. */
    boolean declares(int index) {
        String before = index == 0 ? "" : words.get(index - 1);
        String after = index + 1 == words.size() ? "" : words.get(index + 1);
        List<String> ahead = words.subList(0, index);
        boolean field = before.equals(".") && index == 2 && words.get(0).matches("self|this");
        if (!isName(words.get(index)) || (before.equals(".") && !field)) {
            return false;
        }
        boolean afterType = index > 0
                && (isName(before) || before.matches("[>\\]*]"))
                && !before.matches(
                        "return|new|throw|raise|in|of|is|not|and|or|if|elif|else|while|await|yield|case|assert|instanceof|typeof");
        boolean parameter = before.matches("[(,*]")
                && ahead.stream().anyMatch(word -> word.matches("def|function|fn|func|fun|for"));
        return before.matches("def|function|fn|func|fun|class|let|val|for|as|local")
                || (afterType && after.matches("[=,):(]|"))
                || (parameter && after.matches("[=,):]|in"))
                || (after.matches("=|:=") && !ahead.contains("("));
    }

    /** The names that are given their meaning here. */
    Stream<String> declared() {
        return IntStream.range(0, words.size()).filter(this::declares).mapToObj(words::get);
    }

    /** What it computes, whatever its variables are called and wherever the result goes. */
    List<String> shape() {
        int start = words.get(0).equals("return") ? 1 : words.indexOf("=") + 1;
        return IntStream.range(start, words.size())
                .mapToObj(i -> isName(words.get(i))
                                && !(i > 0 && words.get(i - 1).equals("."))
                                && !(i + 1 < words.size() && words.get(i + 1).equals("("))
                                && !words.get(i).matches("(?i)true|false|none|null|and|or|not")
                        ? "_"
                        : words.get(i))
                .toList();
    }
}
