package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Json;
import sheldon.launcher.Eventually;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Processes;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class RunningChecksTest extends OnScenario {
    /** A child, an orphan and a child in a group of its own, all deaf to SIGTERM; each notes its id. */
    private static final String FAMILY = """
            trap '' TERM
            sleep 600 & echo $! >>../pids
            (sleep 600 & echo $! >>../pids)
            set -m
            sleep 600 & echo $! >>../pids
            wait""";

    private ScriptedMission missionThatRuns(String code, int timeout) {
        String contract = ScriptedMission.contractWith("bash code.sh", "    timeout: " + timeout);
        return project.mission().contract(contract).approved().worked("code.sh", code + "\n");
    }

    private List<ProcessHandle> family() {
        return Processes.listedIn(scratch.resolve("pids"), 3);
    }

    @Test
    void standardInputIsEmptyAndTheStreamsStayApart() {
        use(Scenario.spawned(repo));

        JsonNode result =
                missionThatRuns("wc -c; echo oops >&2; exit 7", 60).ran().last().at("/results/0");

        assertThat(result.get("stdout").asText().strip()).isEqualTo("0");
        assertThat(result.get("stderr").asText()).isEqualTo("oops\n");
        assertThat(result.get("exit_code").asInt()).isEqualTo(7);
    }

    @Test
    void theCauseInTheMiddleOfALongOutputReachesTheAnswerWithoutItsColours() {
        String passes = "seq 8000 | sed 's/.*/ok & - a test that passed/'\n";
        ScriptedMission mission = missionThatRuns(
                        passes + "printf '\\033[31mAssertionError: 41 is not 42\\033[0m\\n'\n" + passes + "exit 1", 60)
                .ran();

        assertThat(mission.last().at("/results/0/stdout").asText())
                .contains("AssertionError: 41 is not 42")
                .doesNotContain("[31m")
                .hasSizeLessThan(2100);
    }

    @Test
    void aTimeoutEndsTheWholeProcessTree() {
        ScriptedMission mission = missionThatRuns(FAMILY, 3).ran();

        assertThat(mission.last().at("/results/0/timed_out").asBoolean()).isTrue();
        Processes.awaitGone(family());
    }

    @Test
    void aBackgroundChildNeitherHoldsUpACheckNorOutlivesIt() {
        ScriptedMission mission =
                missionThatRuns("sleep 600 & echo $! >../pids", 60).ran();

        assertThat(mission.last().at("/results/0/passed").asBoolean()).isTrue();
        Processes.awaitGone(Processes.listedIn(scratch.resolve("pids"), 1));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aChildInAGroupOfItsOwnEndsWithTheCheckAndADaemonStays() {
        missionThatRuns("""
            setsid sh -c 'echo $$ >../daemon; exec sleep 600' >/dev/null 2>&1 &
            until [ -s ../daemon ]; do sleep 0.05; done
            set -m
            sh -c 'echo $$ >../pids; sleep 600; :' >/dev/null 2>&1 &
            until [ -s ../pids ]; do sleep 0.05; done""", 60).ran();
        List<ProcessHandle> daemons = Processes.listedIn(scratch.resolve("daemon"), 1);
        try {
            Processes.awaitGone(Processes.listedIn(scratch.resolve("pids"), 1));
            assertThat(daemons).anyMatch(daemon -> daemon.info().command().isPresent());
        } finally {
            daemons.forEach(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void aCancelledCallEndsTheTreeAndLeavesNoEvidence() {
        ScriptedMission mission = missionThatRuns(FAMILY, 600);
        Client.Pending call = mission.start("run_assertions");
        List<ProcessHandle> family = family();

        project.client()
                .send(Json.compact(Map.of(
                        "jsonrpc",
                        "2.0",
                        "method",
                        "notifications/cancelled",
                        "params",
                        Map.of("requestId", call.id()))));

        Processes.awaitGone(family);
        Eventually.holds(
                () -> assertThat(mission.refusal("validate", "verdict", "pass")).contains("has not run"));
        assertThat(call.reply()).isNotDone();
    }

    @ParameterizedTest
    @ValueSource(strings = {"its input closes", "INT", "TERM", "KILL"})
    void theTreeEndsWithTheServer(String how) {
        use(Scenario.spawned(repo));
        // After SIGKILL only the check's own process group is within reach.
        ScriptedMission mission = missionThatRuns(how.equals("KILL") ? FAMILY.replace("set -m", "") : FAMILY, 600);
        mission.start("run_assertions");
        List<ProcessHandle> family = family();

        if (!how.contains(" ")) {
            repo.sh("kill -" + how + " " + project.client().process().pid());
        }
        use(Scenario.on(repo));

        Processes.awaitGone(family);
        assertThat(project.existing(mission.id()).call("read").has("running")).isFalse();
        assertThat(project.existing(mission.id()).failed().phase()).isEqualTo("rejected");
    }

    @Test
    void whileACheckRunsThereIsProgressReadAndListAnswerAndAbortEndsIt() {
        ScriptedMission mission = missionThatRuns(FAMILY, 600);
        Client.Pending call = mission.start("run_assertions");
        List<ProcessHandle> family = family();

        assertThat(project.client().unasked()).anySatisfy(note -> {
            assertThat(note.at("/params/progressToken").asText()).isEqualTo("run_assertions");
            assertThat(note.at("/params/message").asText()).isEqualTo("check-1 (1 of 1)");
        });
        try (Scenario other = Scenario.spawned(repo)) {
            for (Scenario server : List.of(project, other)) {
                assertThat(server.existing(mission.id())
                                .call("read")
                                .get("running")
                                .asText())
                        .contains("check-1");
                assertThat(server.client().call("list").findValuesAsText("phase"))
                        .containsExactly("validating");
            }
            assertThat(mission.refusal("validate", "verdict", "pass")).contains("another call", "check-1");
            other.existing(mission.id()).aborted();
        }

        assertThat(call.answer().text()).contains("cancelled");
        Processes.awaitGone(family);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void threeHundredMegabytesOfOutputTakeBoundedMemoryAndDisk() {
        use(Scenario.spawned(repo));
        String contract = ScriptedMission.contractWith("bash code.sh", "    expect: '\\d+ passed'\n    timeout: 600");
        ScriptedMission mission = project.mission()
                .contract(contract)
                .approved()
                .worked(
                        "code.sh",
                        "echo start; yes 'a line of a noisy test' | head -c 300000000; echo; echo 3 passed\n")
                .ran();

        assertThat(mission.last().at("/results/0/passed").asBoolean()).isTrue();
        assertThat(repo.read(mission.last().get("log_path").asText()))
                .contains("start", "cut", "3 passed")
                .hasSizeLessThan(200_000);
        String peak = repo.sh(
                "awk '/VmHWM/ {print $2}' /proc/" + project.client().process().pid() + "/status");

        assertThat(Long.parseLong(peak)).as("peak resident kB").isLessThan(250_000);
    }
}
