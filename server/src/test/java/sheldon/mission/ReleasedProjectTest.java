package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** What format 1 stored opens and finishes. */
class ReleasedProjectTest extends OnScenario {
    private final Map<String, ScriptedMission> missions = new HashMap<>();

    @BeforeEach
    void open() throws IOException {
        use(Scenario.on(ReleasedProject.unpack("format-1.zip", Files.createDirectory(scratch.resolve("released")))));
        JsonNode list = project.client().call("list");
        assertThat(list.get("problems")).isEmpty();
        list.get("missions")
                .forEach(row -> missions.put(
                        row.get("goal").asText(), project.existing(row.get("id").asText())));
    }

    @Test
    void aMissionInEveryPhaseOpensAndFinishes() {
        for (String phase :
                "planning contract_review implementing handed_off validating validated rejected done aborted"
                        .split(" ", -1)) {
            assertThat(missions.get(phase).phase()).isEqualTo(phase);
        }

        missions.get("checkout").merged();
        missions.get("validated").merged();
        missions.get("validating").call("validate", "verdict", "pass", "findings", "");
        missions.get("validating").merged();
        missions.get("handed_off").validated().merged();
        missions.get("rejected")
                .reopened()
                .worked("rejected", "better\n")
                .validated()
                .merged();
        missions.get("implementing").handedOff().validated().merged();
        project.client().call("dispatch");
        missions.get("queued").worked("queued", "work\n").validated().merged();
        missions.get("planning").checks(ReleasedProject.check("planning"));
        missions.put(
                "aborted",
                project.mission("from", missions.get("aborted").id()).checks(ReleasedProject.check("aborted")));
        for (String name : List.of("planning", "contract_review", "blocked", "aborted")) {
            missions.get(name).call("approve");
            missions.get(name).worked(name, "more work\n").validated().merged();
        }

        assertThat(missions.values())
                .hasSize(12)
                .extracting(ScriptedMission::phase)
                .containsOnly("done");
        assertThat(repo.git("ls-tree", "--name-only", "main").lines()).containsAll(missions.keySet());
        assertThat(repo.git("status", "--porcelain", "--branch")).isEqualTo("## main");
    }

    @Test
    void aStoredProofIsReadAndVerified() {
        assertThat(CliRun.run(repo.environment(), "proof", missions.get("done").id())
                        .out())
                .contains("test -f done");
        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
        assertThat(CliRun.run(repo.environment(), "regress").exit()).isZero();
    }
}
