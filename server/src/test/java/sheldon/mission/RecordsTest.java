package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** The files under .missions/, and the answers that are made from them. */
class RecordsTest extends OnScenario {
    private static final String DONE = "01MAC0ECC4JD778KB8BNN6XDVC";
    private static final String UNFINISHED = "01MAC0ED5DQB5QJEHQ3J3KPZJK";

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"id\":", "[]", "null", "{\"phase\": 7}", "{\"format\": 99}"})
    void aDamagedStateIsNamedAndTheOtherMissionsStillWork(String text) {
        ScriptedMission damaged = project.mission();
        Disk.write(damaged.folder().resolve("state.json"), text);

        project.mission().approved().worked().validated().merged();

        JsonNode list = project.client().call("list");
        assertThat(list.get("count").asInt()).isOne();
        assertThat(list.at("/problems/0/path").asText()).isEqualTo(".missions/" + damaged.id() + "/state.json");
        assertThat(damaged.refusal("read")).contains("damaged");
    }

    @Test
    void theDamagedStateOfASealedMissionIsRestoredByResume() {
        ScriptedMission mission = project.mission().approved();
        Disk.write(mission.folder().resolve("state.json"), "{");
        assertThat(project.client().call("list").at("/problems/0/message").asText())
                .contains("resume");

        mission.call("resume");

        assertThat(project.client().call("list").get("problems")).isEmpty();
        assertThat(mission.folder().resolve("state.edited.json")).hasContent("{");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "/etc", ".", "a/b", "-x", "*"})
    void anIdThatIsAPathIsRefused(String id) {
        assertThat(project.existing(id).refusal("abort")).contains("not a mission id");
    }

    @Test
    void anIdMayBeAUniquePrefixInAnyLetterCase() {
        repo.withExistingProject();

        assertThat(project.existing("01mac0ec").call("read").get("mission_id").asText())
                .isEqualTo(DONE);
        assertThat(project.existing("01mac0ed").refusal("read")).contains("fits 3 missions");
    }

    @Test
    void anIdInARefusalOrAMergeSubjectFitsOneMission() {
        var mission = project.mission().approved().worked();
        String id = mission.id();
        String twin = id.substring(0, 11) + (id.charAt(11) == '0' ? '1' : '0') + id.substring(12);
        repo.write(
                ".missions/" + twin + "/state.json",
                repo.read(".missions/" + id + "/state.json").replace(id, twin).replace("handed_off", "aborted"));

        assertThat(mission.refusal("merge")).contains("Cannot merge " + id.substring(0, 12) + ":");
        mission.validated().merged();
        assertThat(repo.git("log", "-1", "--format=%s", "main")).contains(id);
    }

    @Test
    void theMissionsOfTheTypeScriptSheldonOpenWholeAndUnchanged() {
        repo.withExistingProject().commit("Keep a copy");

        JsonNode list = project.client().call("list");
        assertThat(list.get("problems")).isEmpty();
        assertThat(list.findValuesAsText("phase")).containsExactly("planning", "contract_review", "aborted", "done");
        for (String id : list.findValuesAsText("id")) {
            assertThat(project.existing(id)
                            .call("read", "detail", "full")
                            .get("contract")
                            .asText())
                    .isEqualTo(repo.read(".missions/" + id + "/contract.md"));
        }
        assertThat(project.existing(DONE).call("read").get("state"))
                .isEqualTo(Json.parse(repo.read(".missions/" + DONE + "/state.json")));
        assertThat(project.existing(DONE)
                        .call("resume")
                        .at("/last_checkpoint/mission_id")
                        .asText())
                .isEqualTo(DONE);
        assertThat(repo.git("diff", "--stat")).isEmpty();
    }

    @Test
    void anUnfinishedMissionWithNoSealIsApprovedAgainAndKeepsItsCommitsAndUnknownFields() {
        repo.git("switch", "-qc", "mission/" + UNFINISHED);
        repo.write("LICENSE", "MIT\n").commit("Earlier work").withExistingProject();
        ScriptedMission mission = project.existing(UNFINISHED);
        Path file = mission.folder().resolve("state.json");
        Disk.write(file, TextFiles.read(file).replaceFirst("\\{", "{\"ticket\": {\"id\": [7]},"));
        assertThat(mission.refusal("handoff", "summary", "Done")).contains("contract_review");

        mission.call("approve");
        mission.handedOff().validated().merged();

        assertThat(project.onBase("LICENSE")).isEqualTo("MIT");
        assertThat(Json.parse(TextFiles.read(file)).at("/ticket/id/0").asInt()).isEqualTo(7);
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");
    }

    @Test
    void detailSetsHowMuchReadReturns() {
        ScriptedMission mission = project.mission().approved().worked().ran();

        assertThat(mission.call("read", "detail", "brief").fieldNames())
                .toIterable()
                .contains("phase", "next", "tokens")
                .doesNotContain("contract");
        assertThat(mission.call("read").fieldNames())
                .toIterable()
                .contains("contract", "diff_stat", "checks")
                .doesNotContain("events");
        assertThat(mission.call("read", "detail", "full").findValuesAsText("event"))
                .contains("created", "approved", "checks_ran");
    }

    @Test
    void longAnswersAreCutAndSaySoAndADiffCanBeReadWholeInPages() {
        String[] checks = IntStream.range(0, 60)
                .mapToObj(i -> i < 59 ? "seq 2000 # " + i : "seq 50000; exit 1")
                .toArray(String[]::new);
        String big = IntStream.range(0, 6000)
                .mapToObj(i -> "\"line\" 😀 " + i + "\n")
                .collect(Collectors.joining());
        ScriptedMission mission = project.mission("goal", "g".repeat(20_000))
                .contract(ScriptedMission.contractOf("", checks) + "notes ".repeat(20_000))
                .approved()
                .worked("big.txt", big);

        assertThat(mission.attempt("run_assertions").text())
                .hasSizeLessThan(40_000)
                .contains("\"next\"");
        for (String tool : List.of("read", "diff")) {
            assertThat(mission.attempt(tool).text()).hasSizeLessThan(40_000).contains("\"cut\"", "\"next\"");
        }
        assertThat(mission.ran().last().at("/results/0/stdout").asText()).endsWith("49999\n50000");
        var diff = new StringBuilder();
        do {
            diff.append(
                    mission.call("diff", "offset", diff.length()).get("diff").asText());
        } while (mission.last().get("diff_truncated").asBoolean());
        assertThat(diff.toString()).endsWith(big.replaceAll("(?m)^", "+"));
    }

    @Test
    void aLongListIsCutToTheNewest() {
        for (int i = 0; i < 70; i++) {
            project.mission("goal", i + " " + "g".repeat(600));
        }

        Client.Answer answer = project.client().attempt("list", "limit", 1000);

        assertThat(answer.text()).hasSizeLessThan(40_000);
        assertThat(answer.json().get("cut").asText()).contains("of 70");
        assertThat(answer.json().at("/missions/0/goal").asText()).startsWith("69 ");
    }
}
