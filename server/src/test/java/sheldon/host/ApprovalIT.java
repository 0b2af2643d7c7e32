package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Json;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.testing.ScriptedMission;

/** What the person sees and is asked in the real Claude Code. */
class ApprovalIT extends OnHost {
    private static final String CONTRACT =
            ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK, "test ! -e second-check");

    @BeforeEach
    void start() {
        host.script("PLAN", MissionScripts.planning(CONTRACT))
                .script("WORK", MissionScripts.writing("answer.txt", "42\n"))
                .script("JUDGE", MissionScripts.judging("pass"))
                .script(MissionScripts.APPROVED, MissionScripts.toTheMerge());
    }

    @Test
    void theCommandsAreOnTheScreenWhateverTheModelSaysAndThatCountsInAnotherConversation() {
        repo.write(".sheldon/config.yaml", "setup: echo preparing\n").commit("Add a config");

        Terminal terminal =
                host.interactive().enter("/sheldon:mission-new PLAN").await("To approve, type");

        assertThat(terminal.screen())
                .contains(
                        "$ " + ScriptedMission.ANSWER_CHECK, "$ test ! -e second-check", "$ echo preparing", "on main");
        host.script(
                MissionScripts.APPROVED,
                Turn.sheldon("approve", "mission_id", Turn.last("the person approved (\\w{26})")));
        assertThat(host.prompt("/sheldon:mission-approve")
                        .call("approve")
                        .json()
                        .get("phase")
                        .asText())
                .isEqualTo("implementing");
    }

    @Test
    void aContractThatChangedAfterItWasShownIsShownAgainBeforeItCanBeApproved() {
        host.script(MissionScripts.APPROVED, MissionScripts.step("approve"));
        String id = host.prompt("/sheldon:mission-new PLAN")
                .call("create")
                .json()
                .get("mission_id")
                .asText();
        repo.write(".missions/" + id + "/contract.md", ScriptedMission.contractOf("", "test -e edited"));

        Run refused =
                host.prompt("/sheldon:mission-approve", "--continue", "--output-format", "stream-json", "--verbose");

        assertThat(refused.call("approve").isError()).isTrue();
        assertThat(refused.out()).contains("Sheldon shows what you are asked to approve");
        host.script(MissionScripts.APPROVED, Turn.sheldon("approve", "mission_id", id));
        assertThat(host.prompt("/sheldon:mission-approve").call("approve").isError())
                .isFalse();
    }

    @Test
    void aLongContractIsShownWholeInPages() {
        String[] checks = IntStream.range(0, 3)
                .mapToObj(i -> "test -f " + "f".repeat(4000) + "-end" + i)
                .toArray(String[]::new);
        host.script("LONG", MissionScripts.planning(ScriptedMission.contractOf("", checks)));

        Terminal terminal =
                host.interactive().enter("/sheldon:mission-new LONG").await("To approve, type");

        assertThat(terminal.screen()).contains("end2").doesNotContain("Output too large");
    }

    @Test
    void inManualModeOnlyTheWorkersOwnEditAndCommandAsk() {
        Path asked = scratch.resolve("asked.jsonl");
        String yes =
                "{\"hookSpecificOutput\":{\"hookEventName\":\"PermissionRequest\",\"decision\":{\"behavior\":\"allow\"}}}";
        var answer = Map.of(
                "type",
                "command",
                "command",
                "{ cat; echo; } >>" + ShellQuote.word(asked.toString()) + "; echo '" + yes + "'");
        host.inManualMode(Map.of("hooks", Map.of("PermissionRequest", List.of(Map.of("hooks", List.of(answer))))));
        Turn[] four = MissionScripts.toTheMerge();
        Turn waiting = Turn.say("Waiting for it");
        Turn check =
                Turn.bash("cd '" + MissionScripts.WORKSPACE + "' && bash -c '" + ScriptedMission.ANSWER_CHECK + "'");
        host.script(MissionScripts.APPROVED, four[0], four[1], waiting, four[2], waiting, four[3], four[4])
                .script(
                        "WORK",
                        MissionScripts.READ,
                        Turn.sheldon("brain_recall", "topic", "answer"),
                        Turn.tool("Skill", "skill", "sheldon:systematic-debugging"),
                        MissionScripts.look("answer.txt"),
                        Turn.write(MissionScripts.WORKSPACE + "/answer.txt", "42\n"),
                        check,
                        MissionScripts.HAND_OFF);

        host.interactive()
                .enter("/sheldon:mission-new PLAN")
                .await("To approve, type")
                .enter("/sheldon:mission-approve ")
                .await("It merged");

        assertThat(host.calls()).noneMatch(ToolCall::isError);
        assertThat(TextFiles.read(asked)
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> Json.parse(line).get("tool_name").asText()))
                .containsExactly("Write", "Bash");
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
    }

    @ParameterizedTest
    @ValueSource(strings = {"deny", "ask"})
    void theUsersOwnRuleWins(String kind) {
        host.inManualMode(Map.of(
                "permissions", Map.of("allow", List.of("Edit", "Write"), kind, List.of(Turn.TOOL_PREFIX + "merge"))));
        host.prompt("/sheldon:mission-new PLAN");

        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(run.calls())
                .as("%s", run)
                .filteredOn(ToolCall::isError)
                .extracting(ToolCall::tool)
                .containsExactly("merge");
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("41");
    }

    @Test
    void aRoundPastTheBudgetTakesThePersonsWord() {
        repo.write(".sheldon/config.yaml", "token_budget: 100\n").commit("Add a config");
        Turn overspend = Turn.sheldon("reopen", "mission_id", Turn.MISSION, "over_budget", true);
        Turn[] four = MissionScripts.toTheMerge();
        host.script("JUDGE", MissionScripts.judging("fail"))
                .script(MissionScripts.APPROVED, four[0], four[1], four[2], MissionScripts.step("reopen"), overspend)
                .script("The mission to carry on with", overspend);
        host.prompt("/sheldon:mission-new PLAN");

        Run stopped = host.continueWith("/sheldon:mission-approve");

        assertThat(stopped.calls())
                .as("%s", stopped)
                .filteredOn(ToolCall::isError)
                .extracting(ToolCall::text)
                .zipSatisfy(
                        List.of("token_budget is 100", "only a person spends"),
                        (text, reason) -> assertThat(text).contains(reason));
        assertThat(host.continueWith("/sheldon:mission-resume --over-budget")
                        .call("reopen")
                        .json()
                        .get("phase")
                        .asText())
                .isEqualTo("implementing");
    }

    @Test
    void heldWorkIsRevisedAndThenLandsOnlyOnThePersonsWord() {
        repo.write(".sheldon/config.yaml", "review: always\n").commit("Add a config");
        Turn accept = Turn.sheldon("merge", "mission_id", Turn.MISSION, "accepted", true);
        Turn revise = Turn.sheldon("revise", "mission_id", Turn.MISSION, "request", "Add a note");
        Turn[] four = MissionScripts.toTheMerge();
        host.script(
                        MissionScripts.APPROVED,
                        four[0],
                        four[1],
                        four[2],
                        four[3],
                        accept,
                        revise,
                        MissionScripts.step("abort"))
                .script("The person wants a change", revise, MissionScripts.worker("MORE", Turn.MISSION), four[2])
                .script("MORE", MissionScripts.writing("note.txt", "a note\n"))
                .script("The person has accepted", accept);
        host.prompt("/sheldon:mission-new PLAN");

        Run held = host.prompt("/sheldon:mission-approve", "--continue", "--output-format", "stream-json", "--verbose");
        assertThat(held.calls())
                .as("%s", held)
                .filteredOn(ToolCall::isError)
                .extracting(ToolCall::tool)
                .containsExactly("merge", "merge", "revise", "abort");
        assertThat(held.out()).contains("Sheldon holds mission");

        assertThat(host.continueWith("/sheldon:mission-revise Add a note").calls())
                .noneMatch(ToolCall::isError);
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("41");

        host.continueWith("/sheldon:mission-merge");
        assertThat(repo.git("show", "main:answer.txt", "main:note.txt")).isEqualTo("42\na note");
    }
}
