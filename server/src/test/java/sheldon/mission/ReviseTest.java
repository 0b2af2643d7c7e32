package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ReviseTest extends OnScenario {
    private static final String REQUEST = "Add a note too";

    private ScriptedMission in(String phase) {
        ScriptedMission mission = project.mission().approved();
        switch (phase) {
            case "handed_off" -> mission.worked();
            case "validating" -> mission.worked().ran();
            case "validated" -> mission.worked().validated();
            case "rejected" -> mission.worked().failed();
            case "blocked" -> mission.wrote("answer.txt", "42\n").call("handoff", "summary", "Stuck", "blocked", true);
            default -> mission.wrote("answer.txt", "42\n");
        }
        return mission;
    }

    @ParameterizedTest
    @ValueSource(strings = {"implementing", "handed_off", "validating", "validated", "rejected", "blocked"})
    void aRequestGoesToAWorkerFromAnyPhaseAndTheWorkStays(String phase) {
        ScriptedMission mission = in(phase);

        JsonNode answer = mission.call("revise", "request", REQUEST);
        assertThat(answer.get("phase").asText()).isEqualTo("implementing");
        assertThat(answer.get("workspace").asText()).isEqualTo(repo.root().toString());
        assertThat(mission.call("read").get("request").asText()).isEqualTo(REQUEST);

        mission.worked("note.txt", "x\n").validated().merged();
        assertThat(project.onBase("answer.txt")).isEqualTo("42");
        assertThat(repo.git("log", "-1", "--format=%B", "main")).contains("Request:\n  | " + REQUEST);
    }

    @Test
    void aRevisionVoidsTheEvidenceAndCostsNoRework() {
        ScriptedMission mission =
                project.configured("max_reworks: 0\n").mission().approved().worked();
        for (int round = 0; round < 3; round++) {
            mission.validated().call("revise", "request", REQUEST);
            assertThat(mission.call("read").has("signals")).isFalse();
            mission.handedOff().call("start_validation");
            assertThat(mission.refusal("validate", "verdict", "pass")).contains("has not run the contract");
        }
        assertThat(mission.validated().merged().last().at("/facts/reworks").asInt())
                .isZero();
    }

    @Test
    void aNewContractNeedsANewApproval() {
        ScriptedMission mission = in("validated");
        mission.call(
                "revise", "contract", ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK, "test -f note.txt"));
        assertThat(mission.refusal("merge")).contains("contract_review");
        assertThat(mission.call("revise", "request", REQUEST).get("phase").asText())
                .isEqualTo("contract_review");

        mission.call("approve");
        assertThat(mission.handedOff().ran().refusal("validate", "verdict", "pass"))
                .contains("check-2");
        mission.failed().reopened().worked("note.txt", "x\n").validated().merged();
    }

    @Test
    void aWrongCallChangesNothingAndNamesTheWayOn() {
        ScriptedMission mission = in("validated");
        assertThat(mission.refusal("revise")).contains("`request`", "`contract`");
        assertThat(mission.refusal("revise", "request", REQUEST, "contract", "no frontmatter"))
                .contains("errors");
        assertThat(mission.refusal("write_contract", "contract", ScriptedMission.contractOf("", "false")))
                .contains("revise");
        assertThat(mission.refusal("reopen")).contains("revise");
        assertThat(mission.merged().refusal("revise", "request", REQUEST)).contains("create a new mission");
        assertThat(project.mission().checks("false").refusal("revise", "request", REQUEST))
                .contains("write_contract");
    }

    @Test
    void aRevisionCallsOffARunThatIsUnderWay() {
        ScriptedMission mission = project.mission()
                .checks(ScriptedMission.ANSWER_CHECK + " && touch ../running && sleep 50")
                .approved()
                .worked();
        Client.Pending run = mission.start("run_assertions");
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> Files.exists(repo.root().resolveSibling("running")));

        assertThat(mission.call("revise", "request", REQUEST).get("phase").asText())
                .isEqualTo("implementing");
        assertThat(run.answer().isError()).isTrue();
    }
}
