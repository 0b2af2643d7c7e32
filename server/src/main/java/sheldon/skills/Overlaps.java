package sheldon.skills;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Skills whose descriptions share half their words: a lead for whoever judges them, not a verdict. */
final class Overlaps {
    private static final int MIN_SHARED = 3;
    private static final int MAX_NAMED = 3;

    /** A word in more descriptions than this tells none apart, and following it would compare all with all. */
    private static final int COMMON = 50;

    private static final List<String> FILLER =
            List.of("use", "used", "using", "when", "skill", "user", "asks", "you", "your", "should", "any");

    private final Map<String, Set<String>> words = new HashMap<>();
    private final Map<String, List<String>> skillsWithWord = new HashMap<>();

    /** Takes each skill's description by its name. */
    Overlaps(Map<String, String> descriptions) {
        var stopWords = new CharArraySet(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET, true);
        stopWords.addAll(FILLER);
        try (var analyzer = new EnglishAnalyzer(stopWords)) {
            descriptions.forEach((name, description) -> words.put(name, stems(analyzer, description)));
        }
        words.forEach((name, stems) -> stems.forEach(stem ->
                skillsWithWord.computeIfAbsent(stem, key -> new ArrayList<>()).add(name)));
    }

    /** The closest first. */
    List<String> of(String name) {
        Set<String> own = words.getOrDefault(name, Set.of());
        return own.stream()
                .map(stem -> skillsWithWord.getOrDefault(stem, List.of()))
                .filter(names -> names.size() <= COMMON)
                .flatMap(List::stream)
                .distinct()
                .filter(other -> !other.equals(name))
                .map(other -> Map.entry(other, likeness(own, words.getOrDefault(other, Set.of()))))
                .filter(other -> other.getValue() >= 0.5)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(MAX_NAMED)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double likeness(Set<String> one, Set<String> other) {
        long shared = one.stream().filter(other::contains).count();
        return shared < MIN_SHARED && !one.equals(other) ? 0 : 2.0 * shared / (one.size() + other.size());
    }

    private static Set<String> stems(Analyzer analyzer, String text) {
        var stems = new HashSet<String>();
        try (TokenStream tokens = analyzer.tokenStream("", text)) {
            CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                stems.add(term.toString());
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stems;
    }
}
