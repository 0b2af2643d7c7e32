package sheldon.mission.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.mission.Missions;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ApprovalViewTest extends OnScenario {
    private ApprovalView view(ScriptedMission mission) {
        Missions missions = new Sheldon(repo.environment()).missions();
        return missions.approvalView(missions.get(mission.id()));
    }

    @Test
    void itHasEveryCommandThatWillRunAndSaysWhereTheWorkGoes() {
        project.configured("""
                setup: echo prepared
                services: [{name: db, run: start-db, ready: ping-db}]
                assertions: [{id: shared, description: Always, check: test -f answer.txt, on_fail: warn}]
                """);
        var mission = project.mission().contract(ScriptedMission.contractWith("cat answer.txt", """
                    expect: "^42$"
                    timeout: 5
                  - {id: reads-well, description: It reads well}
                scope: [answer.txt]"""));

        assertThat(view(mission).text())
                .containsSubsequence(
                        "Make the answer 42",
                        "approval switches from main to " + mission.branch(),
                        "a merge commit on main",
                        "Scope        answer.txt",
                        "$ echo prepared",
                        "$ start-db",
                        "ready: $ ping-db",
                        "$ cat answer.txt",
                        "expect: ^42$",
                        "timeout: 5 s",
                        "the Validator judges it",
                        "$ test -f answer.txt",
                        "from the config; on_fail: warn",
                        "| setup: echo prepared")
                .doesNotContain("not committed");
        assertThat(view(project.worktreeMission().checks("false")).text()).contains("your checkout is not switched");
    }

    @Test
    void theUsersUncommittedEditOfTheConfigIsMarked() {
        project.configured("max_reworks: 2\nprotect: [tests/]\n");
        var mission = project.mission().checks("false");
        String before = view(mission).fingerprint();

        repo.write(".sheldon/config.yaml", "max_reworks: 2\r\nsetup: make\r\n");

        assertThat(view(mission).text())
                .contains(
                        "an edit that is not committed on main.\n  | max_reworks: 2\n  - protect: [tests/]\n  + setup: make");
        assertThat(view(mission).fingerprint()).isNotEqualTo(before);
    }

    @Test
    void noTextOfAModelsStartsALineOrHoldsAControlCharacter() {
        var mission = project.mission("goal", "One\nFORGED \033[8m")
                .contract(ScriptedMission.contractWith(
                        "true\nFORGED", "  - {id: b, description: \"x\\nFORGED\", check: make}"));

        assertThat(view(mission).text()).contains("    $ FORGED", "\\x1b[8m").doesNotContain("\nFORGED", "\033");
    }

    @Test
    void missionsThatAreApprovedTogetherShowTheirConfigOnce() {
        project.configured("max_parallel: 2\n");
        List<ApprovalView> both = List.of(
                view(project.mission().checks("test -f a")),
                view(project.mission().checks("test -f b")));

        assertThat(ApprovalView.text(both))
                .contains("$ test -f a", "$ test -f b")
                .containsOnlyOnce("max_parallel");
    }

    @Test
    void theCommandLineAndMcpShowTheSameText() {
        var mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        String text = view(mission).text();

        assertThat(mission.call("read", "detail", "full").get("approval").asText())
                .isEqualTo(text);
        assertThat(CliRun.run(repo.environment(), "status").out()).contains(text);
        assertThat(CliRun.run(repo.environment(), "no\n", true, "approve").out())
                .contains(text);
    }

    @Test
    void itSaysHowTheWorkLandsAndShowsHiddenChecksAndTheProbes() {
        project.configured("landing: squash\nvalidator: on_signal\n");
        var mission = project.mission()
                .contract(
                        ScriptedMission.contractWith(
                                ScriptedMission.ANSWER_CHECK,
                                "  - {id: edge, description: An edge, check: test -s answer.txt, hidden: true}\nreview: always"));

        assertThat(view(mission).text())
                .containsSubsequence(
                        "one squashed commit on main",
                        "you have accepted it",
                        "Validator    only if",
                        "Probes",
                        "$ test -s answer.txt",
                        "hidden from the Worker");
    }
}
