package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.TextFiles;
import sheldon.mission.state.Role;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

class TokenUsageTest extends OnScenario {
    /** Five messages of 157 tokens each. */
    private static final Path TRANSCRIPT =
            Source.ROOT.resolve("server/src/test/fixtures/payloads/subagent-transcript.jsonl");

    private ScriptedMission stopped(ScriptedMission mission, String agent, Role role, Path transcript) {
        TokenUsage.record(new MissionFolder(repo.project(), mission.id()), agent, role, transcript);
        return mission;
    }

    private static JsonNode tokens(ScriptedMission mission) {
        return mission.call("read", "detail", "brief").get("tokens");
    }

    @Test
    void tokensAreSummedByRoleAndModelAndEachMessageAndAgentCountsOnce() {
        ScriptedMission mission = project.mission();
        repo.write("../twice.jsonl", TextFiles.read(TRANSCRIPT).repeat(2).replace("sonnet", "haiku"));

        stopped(mission, "a", Role.WORKER, TRANSCRIPT);
        stopped(mission, "a", Role.WORKER, TRANSCRIPT);
        stopped(mission, "b", Role.WORKER, TRANSCRIPT);
        stopped(mission, "../c", Role.VALIDATOR, scratch.resolve("twice.jsonl"));

        assertThat(tokens(mission).get("total").asInt()).isEqualTo(3 * 785);
        assertThat(tokens(mission).get("by"))
                .extracting(
                        row -> row.get("role").asText() + " " + row.get("model").asText() + " " + row.get("total"))
                .containsExactly("validator claude-haiku-5-5 785", "worker claude-sonnet-5-5 1570");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rm t",
                ": >t",
                "echo '{\"type\":' >>t",
                "sed s/input_tokens/tokens_in/g t >u; mv u t",
                "sed s/assistant/model/g t >u; mv u t",
                "rm t; mkdir t"
            })
    void aMissingOrChangedTranscriptIsUnknownAndNeverZero(String change) {
        ScriptedMission mission = project.mission();
        assertThat(tokens(mission).get("total").asText()).isEqualTo("unknown");
        repo.write("t", TextFiles.read(TRANSCRIPT)).sh(change);

        stopped(
                stopped(mission, "a", Role.WORKER, TRANSCRIPT),
                "b",
                Role.VALIDATOR,
                repo.root().resolve("t"));

        assertThat(tokens(mission).get("total").asText()).isEqualTo("unknown");
        assertThat(tokens(mission).get("known").asInt()).isEqualTo(785);
    }

    @Test
    void contractReviewShowsWhatPastMissionsUsedOrThatThereAreTooFew() {
        for (int agents = 1; agents <= 3; agents++) {
            ScriptedMission mission = project.mission().checks("test -f " + agents);
            assertThat(mission.last().get("token_estimate").asText()).contains("Too few");
            IntStream.range(0, agents).forEach(agent -> stopped(mission, "a" + agent, Role.WORKER, TRANSCRIPT));
            mission.approved().worked(String.valueOf(agents), "x\n").validated().merged();
        }

        assertThat(project.mission()
                        .checks("false")
                        .call("read")
                        .get("token_estimate")
                        .asText())
                .contains("785 to 2,355", "median 1,570");
    }

    @Test
    void aSpentBudgetStopsAFurtherRoundUntilThePersonChooses() {
        ScriptedMission mission = project.configured("token_budget: 1000\nmax_reworks: 2\n")
                .mission()
                .approved()
                .worked();
        stopped(mission, "a", Role.WORKER, TRANSCRIPT).failed().reopened().handedOff();

        stopped(mission, "b", Role.WORKER, TRANSCRIPT).failed();

        assertThat(mission.refusal("reopen")).contains("1570", "token_budget is 1000", "person");
        assertThat(mission.call("reopen", "over_budget", true).get("phase").asText())
                .isEqualTo("implementing");
    }
}
