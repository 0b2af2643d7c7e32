package sheldon.proof.testcode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.proof.syntax.Token;

/** Names and version numbers that the work changed in the product. A test that only follows them is not weaker. */
public final class ProductRenames {
    private static final Pattern NAME = Pattern.compile("\\d+\\.\\d+\\.\\d+|[A-Za-z_$][\\w$]*+");
    private static final Pattern VERSION = Pattern.compile("(?<![\\d.])\\d+\\.\\d+\\.\\d+(?!\\.?\\d)");
    private static final Pattern JUDGING = Pattern.compile("to[A-Z].*|(?i:assert.*|expect|true|false|null|nil|none)");
    private static final Set<String> DECLARING = Set.of("def", "function", "fn", "func", "fun", "class");
    private static final Pattern CALLED_BY_RUNNER =
            Pattern.compile("(?i)test|spec|example|fuzz|set_?up|tear_?down|^_*init_*$|^main$");
    private static final int MOST_WORDS = 100_000;

    private final Set<String> removed = new HashSet<>();
    private final Set<String> added = new HashSet<>();

    public void productLost(String line) {
        collect(line, removed);
    }

    public void productGained(String line) {
        collect(line, added);
    }

    private static void collect(String line, Set<String> words) {
        if (words.size() < MOST_WORDS && line.length() < 500) {
            boolean namesVersion = line.toLowerCase(Locale.ROOT).contains("version")
                    || VERSION.matcher(line.strip()).matches();
            NAME.matcher(line)
                    .results()
                    .map(MatchResult::group)
                    .filter(word -> namesVersion || !Character.isDigit(word.charAt(0)))
                    .forEach(words::add);
        }
    }

    /** The later text with the product's old version number in place of its new one. */
    public String undoVersion(String before, String after) {
        List<String> gone = versions(before, removed)
                .filter(version -> !after.contains(version))
                .toList();
        List<String> fresh = versions(after, added)
                .filter(version -> !before.contains(version))
                .toList();
        return gone.size() == 1 && fresh.size() == 1 ? after.replace(fresh.get(0), gone.get(0)) : after;
    }

    private static Stream<String> versions(String text, Set<String> inProduct) {
        return VERSION.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(inProduct::contains)
                .distinct();
    }

    /** The later tokens with the old names. A name was renamed if it is gone, and a new one stands where it first stood. */
    List<Token> undo(List<Token> before, List<Token> after) {
        Map<String, String> gone = byNeighbours(before, words(after), removed);
        var oldNames = new HashMap<String, String>();
        byNeighbours(after, words(before), added).forEach((neighbours, name) -> {
            if (gone.containsKey(neighbours)) {
                oldNames.put(name, gone.get(neighbours));
            }
        });
        return after.stream()
                .map(token ->
                        token.isWord() ? token.withText(oldNames.getOrDefault(token.text(), token.text())) : token)
                .toList();
    }

    private static Set<String> words(List<Token> tokens) {
        return tokens.stream().filter(Token::isWord).map(Token::text).collect(Collectors.toCollection(HashSet::new));
    }

    /** The product's names and the test's own that the other version lacks, by the signs around their first use. */
    private static Map<String, String> byNeighbours(List<Token> tokens, Set<String> known, Set<String> inProduct) {
        var names = new HashMap<String, String>();
        for (int i = 1; i + 1 < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token previous = tokens.get(i - 1);
            Token next = tokens.get(i + 1);
            if (token.isWord()
                    && known.add(token.text())
                    && !JUDGING.matcher(token.text()).matches()) {
                boolean isVariable =
                        (next.is("=") || next.is(":=")) && !previous.is(".") && !previous.is("(") && !previous.is(",");
                boolean isRenamable = previous.isIn(DECLARING)
                        ? !CALLED_BY_RUNNER.matcher(token.text()).find()
                        : isVariable || next.is("=>") || inProduct.contains(token.text());
                if (isRenamable) {
                    String neighbours = (previous.isWord() || previous.line() < token.line() ? "" : previous.text())
                            + " " + (next.isWord() || next.line() > token.line() ? "" : next.text());
                    while (names.putIfAbsent(neighbours, token.text()) != null && neighbours.length() < 40) {
                        neighbours += "'";
                    }
                }
            }
        }
        return names;
    }
}
