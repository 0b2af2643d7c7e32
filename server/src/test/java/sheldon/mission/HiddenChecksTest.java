package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.app.Sheldon;
import sheldon.contract.Config;
import sheldon.contract.HiddenCheckText;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class HiddenChecksTest extends OnScenario {
    /** In the hidden check's command, and in its output. */
    private static final String WORD = "zebra";

    private static final String CONTRACT =
            ScriptedMission.contractWith(ScriptedMission.ANSWER_CHECK, """
               - id: edge
                 description: The answer is the only line
                 hidden: true
                 check: echo zebra; sh lines.sh answer.txt | grep -qx 1
             """.stripTrailing());

    private ScriptedMission approved() {
        repo.write("lines.sh", "grep -c . \"$1\"\n").commit("Count lines");
        return project.mission().contract(CONTRACT).approved();
    }

    private String allThatAWorkerCanSee(ScriptedMission mission) {
        return mission.call("read", "detail", "full")
                + repo.sh("grep -rl " + WORD + " . | sed 's/^/" + WORD + " in /'")
                + Stream.of("status", "status --json", "retro", "approve")
                        .map(command -> CliRun.run(repo.environment(), (command + " " + mission.id()).split(" ", -1)))
                        .map(run -> run.out() + run.err())
                        .collect(Collectors.joining());
    }

    @Test
    void aWorkerSeesOnlyTheDescriptionWhileThePersonTheValidatorAndTheProofHaveItAll() {
        ScriptedMission mission = approved();
        assertThat(allThatAWorkerCanSee(mission))
                .contains("The answer is the only line")
                .doesNotContain(WORD);
        assertThat(new Sheldon(repo.environment())
                        .missions()
                        .read(mission.id(), DetailLevel.FULL, Viewer.PERSON)
                        .detail()
                        .json()
                        .toString())
                .contains(WORD);

        mission.wrote("lines.sh", "grep -c '' \"$1\"\n").worked().ran();
        assertThat(mission.last().get("results").toString())
                .contains("echo zebra; sh lines.sh answer.txt | grep -qx 1");
        assertThat(mission.last().get("signals").toString())
                .contains("script-changed")
                .doesNotContain("contract-edited", WORD);
        mission.call(
                "validate",
                "verdict",
                "fail",
                "findings",
                "`echo zebra; sh lines.sh answer.txt | grep -qx 1` passes, but lines.sh changed");
        assertThat(allThatAWorkerCanSee(mission.reopened())).doesNotContain(WORD);

        mission.handedOff().validated().merged();
        assertThat(repo.git("log", "-1", "--format=%B", "main")).contains("$ echo zebra", "hidden: true");
        assertThat(mission.folder().resolve("contract.md")).hasContent(CONTRACT);
    }

    @Test
    void oneThatWasRedOnHandedOffWorkStopsItAndIsRevealed() {
        ScriptedMission mission = approved().worked("answer.txt", "41\n42\n").ran();
        assertThat(mission.refusal("validate", "verdict", "pass")).contains("edge");

        JsonNode read = mission.failed().reopened().call("read");
        assertThat(read.get("contract").asText()).isEqualTo(CONTRACT);
        assertThat(read.at("/results/0/stdout").asText()).contains(WORD);
        assertThat(mission.worked().signals()).isEmpty();
    }

    @Test
    void itCarriesThroughARevisionANewApprovalAndFrom() {
        ScriptedMission first = approved();
        String shown = first.call("read").get("contract").asText();
        first.call("revise", "contract", shown.replace("assertions:", "max_reworks: 3\nassertions:"));
        assertThat(allThatAWorkerCanSee(first)).doesNotContain(WORD);
        first.call("approve");
        first.call("handoff", "summary", "Stuck", "blocked", true);
        first.call("approve");

        ScriptedMission second = project.mission("from", first.aborted().id());
        second.contract(second.call("read").get("contract").asText()).call("approve");
        assertThat(allThatAWorkerCanSee(second) + allThatAWorkerCanSee(first)).doesNotContain(WORD);
        assertThat(second.worked("answer.txt", "41\n42\n").ran().refusal("validate", "verdict", "pass"))
                .contains("edge");
    }

    @Test
    void aRevisionThatDropsOneSaysSo() {
        assertThat(approved()
                        .call("revise", "contract", ScriptedMission.contractOf("", "false"))
                        .get("warnings")
                        .toString())
                .contains("drops the hidden checks edge");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "assertions:\n- id: a\n  hidden: yes\n  description: \"Zoë 😀: it's so\"\n  check: |\n    echo zebra\n\n    false\n  # zebra\nscope: [x]",
                "# 😀\nassertions: [{id: b, check: 'false'}, {id: a, check: echo zebra, hidden: true}]",
                "assertions:\n    -   check: echo\n        expect: zebra # why\n        Hidden: true\n        id: a\n\n    - id: b\n      check: 'false'"
            })
    void theCheckLeavesTheTextHoweverItIsWrittenAndComesBack(String yaml) {
        String whole = "# Title\n---\n" + yaml + "\n---\nProse\n";
        String shown = HiddenCheckText.conceal(whole, Set.of("a"));
        assertThat(shown).doesNotContain(WORD).contains("id: a").endsWith("\n---\nProse\n");
        assertThat(HiddenCheckText.restore(shown, whole)).isEqualTo(whole);
    }

    @Test
    void aCheckCannotBeHiddenWithoutACommandOrInTheConfig() {
        assertThat(project.mission()
                        .refusal("write_contract", "contract", HiddenCheckText.conceal(CONTRACT, Set.of("edge"))))
                .contains("is hidden and has no `check`");
        assertThatThrownBy(() -> Config.parse("assertions: [{id: a, check: 'true', hidden: true}]"))
                .hasMessageContaining("a Worker can read this file");
    }
}
