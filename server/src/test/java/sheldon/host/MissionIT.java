package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.launcher.Packaged;
import sheldon.mission.state.Role;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.tokens.Tokens;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** Whole missions in the real Claude Code. */
class MissionIT extends OnHost {
    private static final String CONTRACT = ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK);

    @BeforeEach
    void start() {
        host.script("PLAN", MissionScripts.planning(CONTRACT))
                .script("WORK", MissionScripts.writing("answer.txt", "42\n"))
                .script("JUDGE", MissionScripts.judging("pass"));
    }

    @Test
    void aTypedApprovalLeadsToTheMergeInFourCalls() {
        host.script(MissionScripts.APPROVED, MissionScripts.toTheMerge());

        Run planning = host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(planning.requests("PLAN").get(0).conversation())
                .contains("You are Sheldon's Orchestrator", "Name the break");
        assertThat(run.calls(MissionScripts.APPROVED))
                .extracting(ToolCall::tool)
                .containsExactly("approve", "Agent", "Agent", "merge");
        assertThat(run.calls()).as("%s", run).noneMatch(ToolCall::isError);
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");

        Request worker = run.requests("WORK").get(0);
        Request validator = run.requests("JUDGE").get(0);
        assertThat(worker.model()).contains("sonnet");
        assertThat(worker.conversation()).contains("See it fail, then make it pass", "Say only what you saw");
        assertThat(validator.model()).contains("haiku");
        assertThat(validator.tools()).noneMatch(tool -> tool.matches("Write|Edit|.*brain.*"));

        String id = run.call("merge").json().get("mission_id").asText();
        assertThat(repo.read(".missions/" + id + "/touched.list")).isEqualTo("answer.txt\n");
        assertThat(Disk.list(repo.root().resolve(".missions/" + id + "/checkpoints")))
                .hasSize(2);
        TokenUsage spend =
                TokenUsage.of(new Sheldon(repo.environment()).missions().folder(id));
        assertThat(spend.by()).extracting(Tokens::role).containsExactlyInAnyOrder(Role.WORKER, Role.VALIDATOR);
        assertThat(spend.total())
                .isEqualTo(157L
                        * (run.requests("WORK").size() + run.requests("JUDGE").size()));
    }

    @Test
    void aFalsePassIsRefusedAndTheReworkLands() {
        host.script("WRONG", MissionScripts.writing("answer.txt", "43\n"))
                .script(
                        "LENIENT",
                        MissionScripts.READ,
                        MissionScripts.RUN,
                        MissionScripts.verdict("pass"),
                        MissionScripts.verdict("fail"))
                .script(
                        MissionScripts.APPROVED,
                        MissionScripts.step("approve"),
                        MissionScripts.worker("WRONG", Turn.MISSION),
                        MissionScripts.validator("LENIENT", Turn.MISSION),
                        MissionScripts.step("reopen"),
                        MissionScripts.worker("WORK", Turn.MISSION),
                        MissionScripts.validator("JUDGE", Turn.MISSION),
                        MissionScripts.step("merge"));

        host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(run.calls())
                .filteredOn(ToolCall::isError)
                .singleElement()
                .satisfies(call -> assertThat(call.text()).contains("red"));
        assertThat(run.calls("WORK").get(0).json().get("findings").asText()).contains("answer.txt:1");
        assertThat(run.call("merge").json().at("/facts/reworks").asInt()).isEqualTo(1);
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
    }

    @Test
    void theConfigChoosesTheModelsAndCanSpareTheValidator() {
        String script = "answer() {\n  echo 41\n}\n";
        repo.write("answer.sh", script)
                .write(".sheldon/config.yaml", "validator: on_signal\nmodels: {worker: opus}\n")
                .commit("Add a config");
        Turn worker = Turn.tool(
                "Agent",
                "subagent_type",
                "sheldon:worker",
                "description",
                "Work",
                "prompt",
                "Mission " + Turn.MISSION + ". WORK",
                "run_in_background",
                false,
                "model",
                Turn.last("sheldon:worker \\(model: (\\w+)\\)"));
        host.script(
                        "PLAN",
                        MissionScripts.planning(
                                ScriptedMission.contractOf("", "eval \"$(cat answer.sh)\"; test \"$(answer)\" -gt 41")))
                .script(
                        "WORK",
                        MissionScripts.READ,
                        MissionScripts.look("answer.sh"),
                        Turn.write(MissionScripts.WORKSPACE + "/answer.sh", script.replace("41", "42")),
                        MissionScripts.HAND_OFF)
                .script(
                        MissionScripts.APPROVED,
                        MissionScripts.step("approve"),
                        worker,
                        MissionScripts.step("run_assertions"),
                        MissionScripts.step("merge"));
        host.inManualMode(Map.of("permissions", Map.of("allow", List.of("Edit", "Write"))));

        host.prompt("/sheldon:mission-new PLAN");
        Run run = host.continueWith("/sheldon:mission-approve");

        assertThat(run.calls()).as("%s", run).noneMatch(ToolCall::isError);
        assertThat(run.call("approve").json().get("next").asText()).contains("calls run_assertions itself");
        assertThat(run.requests("WORK").get(0).model()).contains("opus");
        assertThat(repo.git("show", "main:answer.sh")).contains("42");
    }

    @Test
    void interactivelyTheSubagentsRunInTheBackground() {
        Turn[] four = MissionScripts.toTheMerge();
        Turn waiting = Turn.say("Waiting for it");
        host.script(MissionScripts.APPROVED, four[0], four[1], waiting, four[2], waiting, four[3], four[4]);

        host.interactive()
                .enter("/sheldon:mission-new PLAN")
                .await("Read the contract")
                .enter("/sheldon:mission-approve ")
                .await("It merged");

        assertThat(host.calls())
                .filteredOn(call -> call.tool().equals("Agent"))
                .hasSize(2)
                .allMatch(call -> call.text().contains("background"));
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
    }

    @Test
    void installedAndIdleThePluginAddsUnder2500CharactersAndWritesNothing() {
        host.script("HELLO", Turn.bash("sleep 3"), Turn.say("Hello"));

        Request with = host.prompt("HELLO").requests("HELLO").get(1);
        Request without = host.withoutPlugin().prompt("HELLO").requests("HELLO").get(1);

        int added = with.body().toString().length() - without.body().toString().length();
        System.out.println("The idle plugin adds " + added + " characters to a request.");
        assertThat(with.body().toString())
                .contains(Turn.TOOL_PREFIX + "write_contract", "sheldon:worker", "sheldon:brainstorming");
        assertThat(added).isBetween(1, 2499);
        assertThat(repo.git("status", "--short", "--ignored")).isEmpty();
    }

    @Test
    void anotherConversationResumesAnInstalledPluginsMission() {
        Turn[] four = MissionScripts.toTheMerge();
        host.withoutPlugin()
                .run(
                        "claude",
                        "plugin",
                        "marketplace",
                        "add",
                        host.serve(Packaged.publish(Repo.empty(scratch.resolve("publisher"), "main"))))
                .ok();
        host.run("claude", "plugin", "install", "sheldon").ok();
        host.script(MissionScripts.APPROVED, four[0], four[1], Turn.say("Interrupted"))
                .script(
                        "The mission to carry on with",
                        Turn.sheldon("resume", "mission_id", Turn.last("- (\\w{26}) \\(handed_off")),
                        four[2],
                        four[3]);
        host.prompt("/sheldon:mission-new PLAN");
        host.continueWith("/sheldon:mission-approve");

        Run run = host.prompt("/sheldon:mission-resume");

        assertThat(run.requests("The mission to carry on with").get(0).conversation())
                .contains("You are Sheldon's Orchestrator");
        assertThat(run.call("resume").json().at("/last_checkpoint/stopped").asText())
                .isEqualTo("worker");
        assertThat(repo.git("show", "main:answer.txt")).isEqualTo("42");
    }

    @Test
    void aCommandsArgumentsReachTheModelAsTextAndRunNothing() {
        String words = "ECHO $(touch ran) `touch ran`";
        host.script("ECHO", Turn.say("Heard"));

        for (String command : List.of(
                "mission-status",
                "mission-list",
                "mission-abort",
                "contract-lint",
                "skill-builder",
                "skill-stocktake")) {
            assertThat(host.prompt("/sheldon:" + command + " " + words)
                            .requests("ECHO")
                            .get(0)
                            .conversation())
                    .as(command)
                    .contains(words, "/skills/" + command);
        }
        assertThat(repo.root().resolve("ran")).doesNotExist();
    }

    @Test
    void thePipelineRunsItsOneMissionAndNoSecond() {
        Turn[] plan = MissionScripts.planning(CONTRACT);
        Turn[] rest = MissionScripts.toTheMerge();
        host.script("PIPE", plan[0], plan[1], rest[0], rest[1], rest[2], rest[3], plan[0], plan[1], rest[0]);

        Run run = host.prompt("/sheldon:mission-pipeline PIPE");

        assertThat(run.call("merge").json().get("phase").asText()).isEqualTo("done");
        assertThat(run.call("approve").isError()).isTrue();
        assertThat(run.call("approve").text()).contains("only a person approves");
    }

    @Test
    void theOrchestratorCanBeTheMainAgent() {
        Run run = host.prompt("PLAN", "--agent", "sheldon:orchestrator");

        Request first = run.requests("PLAN").get(0);
        assertThat(first.system())
                .contains("You are Sheldon's Orchestrator", Source.ROOT + "/skills/mission-new/contracts.md");
        assertThat(first.model()).contains("opus");
        assertThat(run.call("write_contract").json().get("phase").asText()).isEqualTo("contract_review");
    }
}
