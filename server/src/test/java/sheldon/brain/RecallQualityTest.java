package sheldon.brain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Repo;
import sheldon.testing.Source;

/** Measures recall on model-labelled goals, of which the held-out ones are not for tuning; docs/figures.md quotes the lines that this prints. */
class RecallQualityTest {
    @ParameterizedTest
    @ValueSource(strings = {"goals.tsv", "held-out-goals.tsv"})
    void theRightEntryIsInTheFirstThreeForNineGoalsInTen(String file, @TempDir Path scratch) {
        Repo repo = Repo.create(scratch);
        repo.write(
                ".sheldon/brain/seed.jsonl",
                rows("entries.tsv").stream()
                        .map(row -> Json.compact(Map.of("id", row[0], "type", row[1], "topic", row[2], "text", row[3])))
                        .collect(Collectors.joining("\n")));
        var brain = new Brain(repo.project());
        List<String[]> goals = rows(file);
        List<Entry> all = brain.list().entries();

        List<String> missed = goals.stream()
                .filter(goal -> brain.recall(goal[1], null, 3).entries().stream()
                        .noneMatch(entry -> entry.id().equals(goal[0])))
                .map(goal -> goal[1])
                .toList();
        long bySubstring = goals.stream()
                .filter(goal -> all.stream()
                        .filter(entry -> Stream.of(
                                        goal[1].toLowerCase(Locale.ROOT).split(" ", -1))
                                .allMatch(entry.wording().toLowerCase(Locale.ROOT)::contains))
                        .anyMatch(entry -> entry.id().equals(goal[0])))
                .count();

        System.out.printf(
                "Recall over %d entries, of %d goals: ranked %d, all-words substring %d. Missed: %s%n",
                all.size(), goals.size(), goals.size() - missed.size(), bySubstring, missed);
        assertThat(missed).hasSizeLessThanOrEqualTo(goals.size() / 10);
        assertThat(brain.recall("add a migration for the users table", null, 1)
                        .entries()
                        .get(0)
                        .id())
                .isEqualTo("migrations");
    }

    private static List<String[]> rows(String file) {
        return TextFiles.read(
                        Source.ROOT.resolve("server/src/test/fixtures/recall").resolve(file))
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
    }
}
