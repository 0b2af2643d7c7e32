package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Progress;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.proof.Proof;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** The hold, caveats and the person's word. */
class ReviewTest extends OnScenario {
    private ScriptedMission passed(String... caveats) {
        ScriptedMission mission = project.mission().approved().worked().ran();
        mission.call("validate", "verdict", "pass", "findings", "", "caveats", List.of(caveats));
        return mission;
    }

    private String proof() {
        return repo.git("log", "-1", "--format=%B", "main");
    }

    @Test
    void aHeldMissionLandsOnlyOnThePersonsWordAndTheProofSaysSo() {
        String base = project.configured("review: always\n").base();
        ScriptedMission mission = passed();

        assertThat(mission.last().get("next").asText()).startsWith("Person:").contains("/sheldon:mission-merge");
        assertThat(mission.refusal("merge")).contains("held", "`review` is `always`", "sheldon review");
        assertThat(project.base()).isEqualTo(base);

        mission.call("merge", "accepted", true);
        assertThat(proof()).contains("\nAccepted:\n");
        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
    }

    @Test
    void aCaveatReachesTheMergesAnswerAndTheProof() {
        ScriptedMission mission =
                passed("The contract asks for 42,\nCheck x: red -> green").merged();

        assertThat(mission.last().at("/caveats/0").asText()).startsWith("The contract asks for 42");
        assertThat(proof()).doesNotContain("Accepted:");
        assertThat(Proof.in(repo.project().commits().read("main"))
                        .orElseThrow()
                        .signOff()
                        .caveats())
                .containsExactly("The contract asks for 42,\nCheck x: red -> green");
        assertThat(CliRun.run(repo.environment(), "proof", "main").out()).contains("The contract asks for 42");
    }

    @Test
    void reviewOnSignalsWaitsForACaveatOrASignalAndForNothingElse() {
        project.configured("review: signals\n");
        ScriptedMission doubted = passed("Only one input is checked");
        assertThat(doubted.refusal("merge")).contains("1 caveat");
        doubted.aborted();

        ScriptedMission outOfScope = project.mission()
                .contract(ScriptedMission.contractOf("scope: [answer.txt]", ScriptedMission.ANSWER_CHECK))
                .approved()
                .wrote("other.txt", "x\n")
                .worked()
                .validated();
        assertThat(outOfScope.refusal("merge")).contains("1 signal");
        outOfScope.aborted();

        assertThat(passed().merged().phase()).isEqualTo("done");
    }

    @ParameterizedTest
    @CsvSource({"always, never", "never, always"})
    void aContractCanOnlyMakeTheReviewStricter(String config, String contract) {
        ScriptedMission mission = project.configured("review: " + config + "\n")
                .mission()
                .contract(ScriptedMission.contractOf("review: " + contract, ScriptedMission.ANSWER_CHECK))
                .approved()
                .worked()
                .validated();
        assertThat(mission.refusal("merge")).contains("held");
    }

    @Test
    void editingTheStateFileDoesNotLiftAHold() {
        project.configured("review: always\n");
        ScriptedMission mission = passed();
        ObjectNode state = (ObjectNode) mission.call("read").get("state");
        Disk.write(
                mission.folder().resolve("state.json"),
                Json.pretty(
                        state.put("accepted", state.get("handed_off").asText()).without("held")));
        assertThat(mission.refusal("merge")).contains("held");
    }

    @Test
    void anAcceptanceIsGoodForTheValidatedCommitAlone() {
        project.configured("review: always\n");
        ScriptedMission mission = passed();
        repo.write("late.txt", "x\n").commit("Add more");

        assertThat(mission.refusal("merge", "accepted", true)).contains("added after validation");
        assertThat(mission.reopened().handedOff().validated().refusal("merge")).contains("held");
        assertThatThrownBy(() -> new Sheldon(repo.environment())
                        .missions()
                        .merge(mission.id(), new Acceptance.Given(project.base()), Progress.NONE))
                .hasMessageContaining("look again");
    }

    @Test
    void theNextStepNamesTheModelsOfTheConfig() {
        ScriptedMission mission = project.configured("models: {worker: haiku, validator: opus}\n")
                .mission()
                .approved();
        assertThat(mission.last().get("next").asText()).contains("sheldon:worker (model: haiku)");
        assertThat(mission.worked().last().get("next").asText()).contains("sheldon:validator (model: opus)");
    }
}
