package sheldon.brain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheldon.io.Json;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** What the server does for the brain by itself, so that learning does not rest on a model's remembering. */
class LearningTest extends OnScenario {
    @Test
    void createReportsTheStackUntilThereAreEntriesAndThenThoseThatFit() {
        repo.write("pom.xml", "<project/>").commit("Build");
        JsonNode first = project.client().call("create", "goal", "Anything");
        project.client()
                .call(
                        "brain_observe",
                        "type",
                        "convention",
                        "topic",
                        "database",
                        "text",
                        "Database migrations live in db/migrate");
        project.client().call("brain_observe", "type", "lesson", "topic", "money", "text", "Prices are integer cents");

        JsonNode second = project.client().call("create", "goal", "add a migration for the users table");

        assertThat(first.get("stack").toString())
                .isEqualTo("{\"languages\":[\"Java\"],\"build_files\":[\"pom.xml\"],\"test_command\":\"mvn test\"}");
        assertThat(second.has("stack")).isFalse();
        assertThat(second.get("lessons").findValuesAsText("text"))
                .containsExactly("Database migrations live in db/migrate");
    }

    @Test
    void anEndedMissionGivesItsFactsAndAStrategyTakesItsOutcomeFromThem() {
        repo.write("old.txt", "old\n").commit("Old");
        ScriptedMission mission = project.mission()
                .approved()
                .worked("answer.txt", "43\n")
                .ran()
                .failed()
                .reopened();
        repo.git("rm", "-q", "old.txt");
        repo.git("commit", "-qm", "Tidy");
        mission.wrote("answer.txt", "42\n")
                .call("handoff", "summary", "Fix", "discovered", "The file needs a line end");

        JsonNode facts = mission.validated().merged().last().get("facts");

        assertThat(facts.get("rounds").asInt()).isEqualTo(2);
        assertThat(facts.get("failed_assertions").toString()).isEqualTo("[\"check-1\"]");
        assertThat(facts.get("signals").toString()).contains("deleted");
        assertThat(facts.at("/discovered/0").asText()).isEqualTo("The file needs a line end");
        assertThat(mission.call("read", "detail", "brief").get("facts")).isEqualTo(facts);

        Map<String, Object> boast = Map.of("validator_passes_first_try", true, "rework_loops", 0);
        var named = new HashMap<>(boast);
        named.put("mission_id", mission.id().substring(0, 12).toLowerCase(Locale.ROOT));
        assertThat(List.of(strategy(named, "none"), strategy(boast, "mission " + mission.id())))
                .extracting(
                        answer -> Json.parse(answer.json().at("/entry/outcome").toString(), StrategyOutcome.class))
                .containsOnly(new StrategyOutcome(false, 1, mission.id()));
    }

    @Test
    void aStrategyWithNoOutcomeOnRecordAndNoneGivenIsRefused() {
        ScriptedMission mission = project.mission();

        assertThat(strategy(Map.of("mission_id", mission.id()), "").text()).contains("no outcome yet");
        assertThat(mission.aborted().last().at("/facts/reason").asText()).contains("No longer wanted");
        assertThat(strategy(Map.of("mission_id", mission.id()), "").text()).contains("before any verdict");
        assertThat(strategy(Map.of("mission_id", "7Z"), "").text()).contains("No mission's id starts with 7Z");
        assertThat(strategy(Map.of("rework_loops", 0), "").text()).contains("names no mission");
        assertThat(repo.project().brain()).doesNotExist();
    }

    private Client.Answer strategy(Map<String, Object> outcome, String evidence) {
        return project.client()
                .attempt(
                        "brain_observe",
                        "type",
                        "strategy",
                        "topic",
                        "t",
                        "text",
                        "Small steps",
                        "outcome",
                        outcome,
                        "evidence",
                        evidence);
    }
}
