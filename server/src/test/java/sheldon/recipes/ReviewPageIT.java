package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** The review page in a real browser. Its screenshots stay in target/review-page, and one is the manual's picture. */
class ReviewPageIT extends OnScenario {
    private static final Path FIXTURES = Source.ROOT.resolve("server/src/test/fixtures/review-page");
    private static final Path OUT = Source.ROOT.resolve("server/target/review-page");

    private static String fixture(String name) {
        return TextFiles.read(FIXTURES.resolve(name));
    }

    @Test
    void aReaderSeesTheWorkAndCopiesNotesWithThePageLoadingNothing() {
        use(Scenario.on(repo.with("NODE_PATH", Recipes.nodeModules().toString())
                .with(
                        "BROWSER",
                        Environment.current().which("chromium").orElseThrow().toString())));
        List.of("index.html", "cart.js", "shows.js").forEach(name -> repo.write(name, fixture("base/" + name)));
        repo.commit("Add a cart");
        ScriptedMission mission = project.mission("goal", "Ship orders of €50 or more for free")
                .contract(fixture("contract.md"))
                .approved()
                .wrote("cart.js", fixture("work/cart.js"));
        mission.call("handoff", "summary", "Make shipping free from €50");
        assertThat(mission.signals()).containsExactly("unproven-change-1");
        mission.call(
                "validate",
                "verdict",
                "pass",
                "findings",
                "unproven-change-1: It raises the most items in a cart. That does no harm, but nobody asked for it.",
                "caveats",
                List.of("The goal does not say whether the €50 counts before or after a discount."));
        Path page = OUT.resolve("review.html");
        assertThat(CliRun.run(repo.environment(), "review", "--out", page.toString())
                        .exit())
                .isZero();

        Exec.Result reader = Exec.run(
                repo.environment()
                        .process(List.of(
                                "node", FIXTURES.resolve("reader.js").toString(), page.toString(), OUT.toString())),
                "",
                Duration.ofMinutes(5));

        assertThat(reader.ok()).as(reader.output()).isTrue();
        JsonNode found = Json.parse(reader.output());
        assertThat(found.get("errors")).isEmpty();
        assertThat(found.get("requests")).extracting(JsonNode::asText).containsOnly("file://" + page);
        assertThat(found.get("pictureWidths")).extracting(JsonNode::asInt).containsExactly(460, 460);
        assertThat(found.get("lineWithSignal").asText()).isEqualTo("return 99");
        assertThat(found.get("copied").asText())
                .isEqualTo("/sheldon:mission-revise " + mission.id()
                        + " (1) cart.js:2: Name the 5000 (2) cart.js:15: Take this out");
        assertThat(found.get("dark")).isNotEqualTo(found.get("light"));
        assertThat(found.get("phoneWidth").asInt()).isEqualTo(360);
    }
}
