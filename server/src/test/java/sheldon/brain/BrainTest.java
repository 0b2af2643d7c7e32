package sheldon.brain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.testing.CliRun;
import sheldon.testing.OnClient;

class BrainTest extends OnClient {
    private static final String LOCAL = ".sheldon/brain/entries.jsonl";
    private static final String SEED = ".sheldon/brain/seed.jsonl";

    @Test
    void theBrainOfTheTypeScriptSheldonOpensWholeAndReadingWritesNothing() {
        repo.withExistingProject().commit("Existing");

        JsonNode list = client.call("brain_list");

        assertThat(list.get("summary").toString())
                .isEqualTo(
                        "{\"total\":4,\"active\":3,\"by_type\":{\"convention\":1,\"lesson\":1,\"proposal\":0,\"agent-improvement\":0,\"strategy\":1}}");
        assertThat(list.get("entries"))
                .containsExactlyElementsOf(repo.read(LOCAL)
                        .lines()
                        .filter(line -> !line.contains("tombstone"))
                        .map(Json::parse)
                        .toList());
        assertThat(recall("shell")).containsExactly("Checks are shell scripts under tests/.");
        assertThat(repo.git("status", "--porcelain", "--ignored")).isEmpty();
    }

    @Test
    void supersedingHidesATeamEntryWithoutTouchingTheSeed() {
        repo.write(SEED, line("old", "Use tabs.")).commit("Seed");

        String id = observe("Use spaces.", "supersedes", "OL").at("/entry/id").asText();

        assertThat(recall("")).containsExactly("Use spaces.");
        assertThat(repo.git("status", "--porcelain")).isEmpty();
        assertThat(repo.read(".sheldon/brain/README.md"))
                .contains("Use spaces.")
                .doesNotContain("Use tabs.");
        assertThat(repo.read(".sheldon/brain/.count")).isEqualTo("1\n");
        assertThat(client.refusal("brain_observe", "type", "lesson", "topic", "t", "text", "x", "supersedes", "old"))
                .contains(id);
    }

    @Test
    void aRefusedObservationWritesNothing() {
        assertThat(client.refusal("brain_observe", "type", "lesson", "topic", "t", "text", "x", "supersedes", "nope"))
                .contains("no entry nope");
        assertThat(client.refusal("brain_observe", "type", "strategy", "topic", "t", "text", "x"))
                .contains("outcome");
        assertThat(client.refusal("brain_observe", "type", "lesson", "topic", "t", "text", "x".repeat(4_001)))
                .contains("4000");
        assertThat(repo.root().resolve(".sheldon")).doesNotExist();
    }

    @Test
    void anEntryAfterATornLineSurvivesAndTheLineIsKeptAndReported() {
        repo.write(LOCAL, line("a", "Whole.") + "{\"id\":\"b\",\"ty");

        observe("After the tear.");

        assertThat(recall("")).containsExactlyInAnyOrder("Whole.", "After the tear.");
        assertThat(repo.read(LOCAL)).contains("{\"id\":\"b\",\"ty\n");
        assertThat(new Brain(repo.project()).problems())
                .singleElement()
                .asString()
                .startsWith(LOCAL + ":2: ");
        assertThat(CliRun.run(repo.environment(), "brain", "list").exit()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileThatAnEditorSavedIsReadAndAddedTo(String charset) throws IOException {
        save(
                "\ufeff\r\n{\"ID\":7,\"Type\":\"LESSON\",\"Topic\":\"t\",\"Text\":\"Café\",\"created_at\":\"2026-01-31\"}\r\n"
                        .getBytes(charset));
        assertThat(recall("cafe")).containsExactly("Café");

        assertThat(observe("Thé").has("problems")).isFalse();

        assertThat(new Brain(repo.project()).list().entries())
                .extracting(Entry::text)
                .containsExactly("Café", "Thé");
    }

    @Test
    void aLineThatWouldBeMisreadIsNamedWithItsCause() throws IOException {
        save((line("a", "Café") + line("b", "x".repeat(BrainFile.MAX_LINE)) + "{\"format\":2}\n" + "[".repeat(5_000)
                        + "\n" + line("c", "Fine."))
                .getBytes(ISO_8859_1));

        assertThat(recall("")).containsExactly("Fine.");
        assertThat(client.call("brain_list").get("problems").toString())
                .contains(":1: not UTF-8", ":2: over the limit", ":3: written by a newer", ":4: not valid JSON");
    }

    @Test
    void recallFollowsAppendsEditsAndRemovalsByOthers() throws IOException {
        repo.write(LOCAL, line("a", "Deploy on Monday."));
        assertThat(recall("deploying")).containsExactly("Deploy on Monday.");

        Disk.append(repo.root().resolve(LOCAL), line("b", "Deploy twice.").strip());
        assertThat(recall("deploying")).hasSize(2);

        save((line("a", "Revert on Monday.") + line("b", "Deploy twice.") + line("c", "Other.")).getBytes(UTF_8));
        assertThat(recall("deploying")).containsExactly("Deploy twice.");
        assertThat(recall("reverting")).containsExactly("Revert on Monday.");

        Disk.delete(repo.root().resolve(LOCAL));
        assertThat(recall("deploying")).isEmpty();
    }

    @Test
    void anAccentMatchesHoweverItWasSaved() {
        observe("The cafe\u0301s close early.");

        assertThat(List.of("café opening hours", "cafe", "afe\u0301"))
                .allMatch(topic -> recall(topic).size() == 1);
    }

    @Test
    void aSecretIsNotStored() {
        String token = "ghp" + "_" + "k3Jx9QmZ7vTb2LwN8cRd5HyF1sGa6PeU4oVi";

        observe("Deploy with " + token, "evidence", token);

        assertThat(repo.read(LOCAL)).contains("Deploy with").doesNotContain(token);
    }

    @Test
    void equalMatchesRankByConfidenceThenAge() {
        observe("Cache one.", "confidence", "high");
        observe("Cache two.");
        observe("Cache six.");
        observe("Cache ten.", "confidence", "low");

        assertThat(recall("caching")).containsExactly("Cache one.", "Cache six.", "Cache two.", "Cache ten.");
    }

    @Test
    void strategiesRankByFirstTryThenByFewestReworks() {
        for (int reworks : new int[] {1, 0, 2}) {
            client.call(
                    "brain_observe",
                    "type",
                    "strategy",
                    "topic",
                    "steps",
                    "text",
                    "steps ".repeat(reworks) + reworks,
                    "outcome",
                    Map.of("validator_passes_first_try", reworks == 0, "rework_loops", reworks));
        }

        assertThat(recall("steps")).containsExactly("0", "steps 1", "steps steps 2");
        assertThat(client.call("brain_recall", "type", "strategy", "limit", 1).findValuesAsText("text"))
                .containsExactly("0");
    }

    @Test
    void longAnswersSayHowMuchMoreThereIsAndPagesHoldEveryEntryOnce() {
        repo.write(
                LOCAL,
                IntStream.range(0, 100)
                        .mapToObj(i -> line("e" + i, "long ".repeat(200)))
                        .collect(Collectors.joining()));

        JsonNode best = client.call("brain_recall", "topic", "long");
        JsonNode cut = client.call("brain_recall", "limit", 100);
        var ids = new ArrayList<String>();
        for (int offset = 0; offset >= 0; ) {
            JsonNode page = client.call("brain_list", "offset", offset);
            ids.addAll(page.findValuesAsText("id"));
            offset = page.path("next_offset").asInt(-1);
        }

        assertThat(best.get("entries")).hasSize(20);
        assertThat(best.get("more").asInt()).isEqualTo(80);
        assertThat(cut.get("more").asInt())
                .isPositive()
                .isEqualTo(100 - cut.get("entries").size());
        assertThat(ids).hasSize(100).doesNotHaveDuplicates();
    }

    @Test
    void aNearDuplicateIsPointedOutAndDedupChangesNothing() {
        String first =
                observe("Run the linter before each handoff.").at("/entry/id").asText();
        JsonNode second = observe("Run the linter before every handoff.");
        client.call("brain_observe", "type", "convention", "topic", "t", "text", "Run the linter before each handoff.");
        String before = repo.read(LOCAL);

        CliRun dedup = CliRun.run(repo.environment(), "brain", "dedup", "--json");

        assertThat(second.at("/near_duplicate/id").asText()).isEqualTo(first);
        assertThat(dedup.json().findValuesAsText("overlap")).containsExactly("0.75");
        assertThat(CliRun.run(repo.environment(), "brain", "dedup", "--threshold", "0.8")
                        .exit())
                .isZero();
        assertThat(CliRun.run(repo.environment(), "brain", "dedup", "--type", "agent-improvement")
                        .exit())
                .isZero();
        assertThat(CliRun.run(repo.environment(), "brain", "dedup", "--threshold", "60")
                        .exit())
                .isEqualTo(2);
        assertThat(repo.read(LOCAL)).isEqualTo(before);

        observe(
                "Lint first.",
                "supersedes",
                first + ", " + second.at("/entry/id").asText());
        assertThat(client.call("brain_recall", "type", "lesson").findValuesAsText("text"))
                .containsExactly("Lint first.");
    }

    @Test
    void sharingGivesTheTeamTheEntryOnceAndRetiresWhatItReplaced() {
        repo.write(SEED, line("old", "Use tabs."))
                .write(LOCAL, line("mine", "Keep it.").replace("}", ",\"Origin\":{\"a\":1}}"));
        String draft =
                observe("Use two spaces.", "supersedes", "old").at("/entry/id").asText();
        String id =
                observe("Use four spaces.", "supersedes", draft).at("/entry/id").asText();

        for (String shared : List.of(id, id, "mine")) {
            assertThat(CliRun.run(repo.environment(), "brain", "share", shared).exit())
                    .isZero();
        }
        Disk.delete(repo.root().resolve(LOCAL));

        assertThat(recall("")).containsExactly("Use four spaces.", "Keep it.");
        assertThat(repo.read(SEED)).hasLineCount(4).contains("\"Origin\":{\"a\":1}");
    }

    @Test
    void aBriefingHasOnlyWhatFitsTheGoalAndNoProposal() {
        repo.write("go.mod", "module shop\n");
        var brain = new Brain(repo.project());
        assertThat(brain.briefing("anything").stack())
                .isEqualTo(new ProjectStack(List.of("Go"), List.of("go.mod"), "go test ./..."));

        observe("Migrations live in db/migrate.");
        observe("Add a line to the changelog.");
        client.call("brain_observe", "type", "proposal", "topic", "migrations", "text", "Drop all migrations.");
        Briefing briefing = brain.briefing("add a migration");

        assertThat(briefing.lessons()).extracting(Entry::text).containsExactly("Migrations live in db/migrate.");
        assertThat(briefing.stack()).isNull();
    }

    @Test
    void aBrainThatCannotBeReadStopsNoMission() {
        repo.write(LOCAL, "\n".repeat(BrainFile.MAX_LINES + 1));

        assertThat(new Brain(repo.project()).briefing("goal").problems())
                .singleElement()
                .asString()
                .contains("limit");
    }

    private JsonNode observe(String text, Object... more) {
        return client.call(
                "brain_observe",
                Stream.concat(Stream.of("type", "lesson", "topic", "t", "text", text), Stream.of(more))
                        .toArray());
    }

    private List<String> recall(String topic) {
        return client.call("brain_recall", "topic", topic).findValuesAsText("text");
    }

    private void save(byte[] bytes) throws IOException {
        Disk.makeFolder(repo.project().brain());
        Files.write(repo.root().resolve(LOCAL), bytes);
    }

    private static String line(String id, String text) {
        return Json.compact(Map.of("id", id, "type", "lesson", "topic", "t", "text", text)) + "\n";
    }
}
