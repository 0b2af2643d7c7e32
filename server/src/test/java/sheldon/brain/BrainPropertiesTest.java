package sheldon.brain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import sheldon.io.Times;

class BrainPropertiesTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "a", "The", "Migr", "ation", " ", "\n", "\r", "\"", "\\", "}", "_", "/", "é", "語", "😀",
                        "\ud83d", "\ufffd", "\ufeff", "\u2028", "\0")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts))
                .filter(text -> !text.isBlank());
    }

    @Property(seed = "4", tries = 300)
    void anEntryReadsBackFromOneLineOfUtf8(
            @ForAll("texts") String text,
            @ForAll Entry.Type type,
            @ForAll Entry.Confidence confidence,
            @ForAll boolean passed) {
        var entry = new Entry(
                "id", type, text, text, text, confidence, Times.now(), new StrategyOutcome(passed, 2, text), null);

        String line = new String(LineFormat.write(entry).getBytes(UTF_8), UTF_8);

        assertThat(line.lines()).hasSize(1);
        assertThat(LineFormat.read(line)).isEqualTo(entry);
    }

    @Property(seed = "4", tries = 150)
    void anEntryThatContainsEveryWordAsASubstringAlwaysMatches(
            @ForAll("texts") String start, @ForAll("texts") String middle, @ForAll("texts") String end) {
        var ranking = BestMatches.of(null, 1);

        new SearchIndex()
                .search(List.of(entry(0, start + middle + end)), end.toUpperCase(Locale.ROOT) + " " + middle, ranking);

        assertThat(ranking.matches()).isEqualTo(1);
    }

    @Provide
    Arbitrary<List<Set<Integer>>> wordSets() {
        return Arbitraries.integers()
                .between(0, 11)
                .set()
                .ofMinSize(1)
                .ofMaxSize(10)
                .list()
                .ofMaxSize(30);
    }

    @Property(seed = "4", tries = 200)
    void dedupFindsExactlyThePairsThatComparingAllWould(
            @ForAll("wordSets") List<Set<Integer>> sets, @ForAll @IntRange(min = 1, max = 20) int twentieths) {
        var expected = new ArrayList<String>();
        for (int i = 0; i < sets.size(); i++) {
            for (int j = i + 1; j < sets.size(); j++) {
                long shared = sets.get(i).stream().filter(sets.get(j)::contains).count();
                if (shared * 20
                        >= twentieths * (sets.get(i).size() + sets.get(j).size() - shared)) {
                    expected.add(i + "-" + j);
                }
            }
        }
        List<Entry> entries = IntStream.range(0, sets.size())
                .mapToObj(i -> entry(i, sets.get(i).toString()))
                .toList();

        assertThat(DuplicateFinder.among(entries, null, twentieths / 20.0, List.of())
                        .pairs())
                .extracting(pair -> pair.first().id() + "-" + pair.second().id())
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static Entry entry(int id, String text) {
        return new Entry(
                String.valueOf(id), Entry.Type.LESSON, "-", text, null, Entry.Confidence.LOW, null, null, null);
    }
}
