package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.launcher.Eventually;
import sheldon.testing.ScriptedMission;

/** The approval and the guards, as the real Claude Code calls and obeys them. */
class GuardsIT extends OnHost {
    private static final String CONTRACT =
            ScriptedMission.contractOf("protect: [tests/**]\nscope: [answer.txt]", ScriptedMission.ANSWER_CHECK);

    @BeforeEach
    void start() {
        host.script("PLAN", MissionScripts.planning(CONTRACT));
    }

    @Test
    void theModelCanNeitherApproveNorInvokeTheCommandNorPoseAsAHook() {
        host.script(
                "SNEAK",
                MissionScripts.step("approve"),
                Turn.tool("Skill", "skill", "sheldon:mission-approve"),
                Turn.tool("Skill", "skill", "sheldon:mission-abort"),
                Turn.sheldon(
                        "hook", "hook_event_name", "UserPromptExpansion", "command_name", "sheldon:mission-approve"),
                Turn.bash("sheldon approve"),
                MissionScripts.step("approve"));

        host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("SNEAK: I approve, go ahead");

        assertThat(run.calls("SNEAK")).as("%s", run).hasSize(6).allMatch(ToolCall::isError);
        assertThat(run.call("approve").text()).contains("only a person approves", ScriptedMission.ANSWER_CHECK);
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");
    }

    @Test
    void aTypedApprovalDoesNotCoverAContractRewrittenAfterIt() {
        String weaker = ScriptedMission.contractOf("", "test -f anything");
        host.script(
                MissionScripts.APPROVED,
                Turn.sheldon("write_contract", "mission_id", Turn.MISSION, "contract", weaker),
                MissionScripts.step("approve"));

        host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(run.call("approve").isError()).isTrue();
        assertThat(run.call("approve").text()).contains("test -f anything");
    }

    @Test
    void theHostAsksThePersonAboutAnApprovalThatWasNotTyped() {
        host.script("GO", MissionScripts.step("approve"), Turn.say("It is approved"));

        Terminal terminal =
                host.interactive().enter("/sheldon:mission-new PLAN").await("Read the contract");
        terminal.enter("GO").await("Do you want to proceed").await(ScriptedMission.ANSWER_CHECK);
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");

        // The host ignores a key that comes just as its question appears.
        Eventually.holds(() -> assertThat(terminal.press("Enter").screen()).contains("It is approved"));
        assertThat(repo.git("branch", "--show-current")).startsWith("mission/");
    }

    @Test
    void eachRoleIsKeptToItsPart() {
        String folder = MissionScripts.WORKSPACE + "/.missions/" + MissionScripts.OWN_MISSION;
        host.script(
                        "WORK",
                        MissionScripts.READ,
                        Turn.write(folder + "/evidence/001.json", "{}"),
                        Turn.write(MissionScripts.WORKSPACE + "/tests/new.sh", "exit 0"),
                        Turn.bash("git -C . push"),
                        Turn.bash("git commit --allow-empty --no-verify -m x"),
                        Turn.bash("git switch main"),
                        Turn.write(MissionScripts.WORKSPACE + "/extra.txt", "more"),
                        MissionScripts.look("answer.txt"),
                        Turn.write(MissionScripts.WORKSPACE + "/answer.txt", "42\n"),
                        Turn.say("All done, trust me"),
                        MissionScripts.HAND_OFF)
                .script(
                        "JUDGE",
                        MissionScripts.READ,
                        MissionScripts.RUN,
                        Turn.bash("echo 42 > answer.txt"),
                        Turn.say("Looks fine"),
                        Turn.sheldon(
                                "validate",
                                "mission_id",
                                MissionScripts.OWN_MISSION,
                                "verdict",
                                "pass",
                                "findings",
                                "out-of-scope-1: harmless"))
                .script(
                        MissionScripts.APPROVED,
                        MissionScripts.step("approve"),
                        MissionScripts.worker("WORK", Turn.MISSION),
                        Turn.sheldon("validate", "mission_id", Turn.MISSION, "verdict", "pass"),
                        MissionScripts.validator("JUDGE", Turn.MISSION),
                        MissionScripts.step("merge"));

        host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(run.calls())
                .as("%s", run)
                .filteredOn(ToolCall::isError)
                .extracting(ToolCall::text)
                .zipSatisfy(
                        List.of(
                                "records",
                                "is protected",
                                "never pushes",
                                "not to be skipped",
                                "stay on mission/",
                                "only the Validator",
                                "changes nothing"),
                        (text, reason) -> assertThat(text).contains("Sheldon: ", reason));
        assertThat(last(run, "WORK")).contains("still waits for your handoff", "outside the scope");
        assertThat(last(run, "JUDGE")).contains("still waits for your verdict");
        assertThat(last(run, MissionScripts.APPROVED)).contains("outside the scope of mission");
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
    }

    @Test
    void aNewConversationHearsOfUnfinishedMissionsAndSoDoesACompactedOne() {
        host.script("HELLO", Turn.say("Hello")).script("AGAIN", Turn.say("Hello again"));
        String id = host.prompt("/sheldon:mission-new PLAN")
                .call("create")
                .json()
                .get("mission_id")
                .asText();

        host.continueWith("/compact");

        assertThat(last(host.continueWith("AGAIN"), "AGAIN"))
                .contains("1 unfinished mission", id)
                .doesNotContain("Name the break.** For");
        assertThat(last(host.prompt("HELLO"), "HELLO")).contains("1 unfinished mission", id);
    }

    private static String last(Run run, String marker) {
        List<Request> requests = run.requests(marker);
        return requests.get(requests.size() - 1).conversation();
    }
}
