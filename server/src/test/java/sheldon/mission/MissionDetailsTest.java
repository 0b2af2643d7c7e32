package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.launcher.Eventually;
import sheldon.testing.CliRun;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class MissionDetailsTest extends OnScenario {
    private String status() {
        return CliRun.run(repo.environment(), "status").out();
    }

    @Test
    void aNewContractShowsNoRunOfTheOldOne() {
        var mission = project.mission()
                .contract(
                        ScriptedMission.contractOf("", "echo old-output; false").replace("check-1", "old-check"))
                .approved()
                .worked()
                .ran()
                .failed()
                .reopened();
        mission.call("handoff", "summary", "It cannot be met", "blocked", true);
        mission.checks("test -f new.txt");

        assertThat(mission.call("read").fieldNames()).toIterable().doesNotContain("checks", "results", "signals");
        assertThat(status()).contains("test -f new.txt").doesNotContain("old-check", "old-output");

        mission.approved();

        assertThat(mission.call("read").get("checks"))
                .hasToString("[{\"id\":\"check-1\",\"before\":\"red\",\"after\":null}]");
        assertThat(status()).doesNotContain("old-check", "old-output");
    }

    @Test
    void statusAsksForApprovalOnlyUntilItIsGiven() {
        project.configured("max_parallel: 1\n");
        Path gate = scratch.resolve("gate");
        var first = project.worktreeMission().checks("until test -f " + gate + "; do sleep 0.1; done; false");
        assertThat(status()).contains("It waits for your approval");

        Client.Pending approval = first.start("approve");
        Eventually.holds(() -> assertThat(status()).contains("Running"));
        assertThat(status()).contains("You approved it. Its checks are running").doesNotContain("mission-approve");
        Disk.write(gate, "");
        approval.answer();
        project.worktreeMission().approved();

        assertThat(status())
                .contains("You approved it, and it is queued")
                .doesNotContain("mission-approve", "assertions:");
    }

    @Test
    void theWorkersUncommittedFilesAreListedAndTheUsersAreNot() {
        repo.write("notes.txt", "mine\n");
        var mission = project.mission().approved().wrote("answer.txt", "42\n").wrote("src/new file.txt", "new\n");

        assertThat(mission.call("read").get("uncommitted")).hasToString("[\"answer.txt\",\"src/new file.txt\"]");
        assertThat(mission.handedOff().call("read").has("uncommitted")).isFalse();
    }

    @Test
    void aCommandsJsonHasTheFieldsOfItsTool() {
        var byTool = project.mission().aborted();
        var mission = project.mission();

        JsonNode aborted = CliRun.run(repo.environment(), "abort", mission.id(), "--yes", "--json")
                .json();

        assertThat(aborted.fieldNames())
                .toIterable()
                .contains("ok", "facts")
                .containsExactlyElementsOf(byTool.last()::fieldNames);
        assertThat(CliRun.run(repo.environment(), "status", mission.id(), "--json")
                        .json())
                .isEqualTo(mission.call("read"));
    }

    @Test
    void statusShowsAHiddenCheckOnlyOnATerminal() {
        project.mission()
                .contract(ScriptedMission.contractWith(
                        ScriptedMission.ANSWER_CHECK,
                        "  - {id: edge, description: An edge, check: test -s answer.txt, hidden: true}"))
                .approved();

        assertThat(CliRun.run(repo.environment(), "", true, "status", "--detail")
                        .out())
                .contains("test -s");
        assertThat(CliRun.run(repo.environment(), "status", "--detail").out())
                .contains("An edge")
                .doesNotContain("test -s");
    }
}
