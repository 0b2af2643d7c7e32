package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ApproveCommandTest extends OnScenario {
    private CliRun approve(String typed, String... ids) {
        return CliRun.run(
                repo.environment(),
                typed,
                true,
                Stream.concat(Stream.of("approve"), Stream.of(ids)).toArray(String[]::new));
    }

    @Test
    void itShowsEveryCommandAndTheConfigBeforeItAsks() {
        project.configured(
                "setup: echo prepared\nassertions:\n  - {id: shared, description: S, check: test -f answer.txt}\n");
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK, "true &&\ntrue || true");

        CliRun shell = approve("yes\n");

        assertThat(shell.exit()).as(shell.err()).isZero();
        assertThat(shell.out())
                .containsSubsequence(
                        "$ echo prepared",
                        "$ " + ScriptedMission.ANSWER_CHECK,
                        "$ true &&",
                        "$ true || true",
                        "$ test -f answer.txt",
                        "cannot fail",
                        "config.yaml",
                        "setup: echo prepared",
                        "Type yes",
                        "Approved " + mission.id(),
                        "1 check red",
                        "/sheldon:mission-resume");
        assertThat(mission.phase()).isEqualTo("implementing");
    }

    @Test
    void withoutATerminalOrATypedYesNothingRuns() {
        ScriptedMission mission = project.mission().checks("touch ../ran && false");

        assertThat(CliRun.run(repo.environment(), "yes\n", false, "approve").err())
                .contains("needs a terminal");
        assertThat(Stream.of("", "\n", "y\n", "no\nyes\n")
                        .map(typed -> approve(typed).exit()))
                .containsOnly(1);
        assertThat(mission.phase()).isEqualTo("contract_review");
        assertThat(repo.root().resolveSibling("ran")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatChangesWhileThePersonReadsIsNotApproved(boolean inContract) {
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        var keyboard = new ByteArrayInputStream("yes\n".getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int from, int length) {
                if (inContract) {
                    mission.checks("false");
                } else {
                    repo.write(".sheldon/config.yaml", "setup: make\n");
                }
                return super.read(bytes, from, length);
            }
        };
        var said = new StringWriter();

        int exit = Cli.run(
                new Sheldon(repo.environment()),
                new Console(keyboard, said, said, true, repo.environment()),
                "approve");

        assertThat(exit).isEqualTo(1);
        assertThat(said.toString()).contains("changed after the person saw it");
        assertThat(mission.phase()).isEqualTo("contract_review");
    }

    @Test
    void oneYesCoversSeveralMissionsAndOneRefusalHoldsUpNoOther() {
        project.configured("max_parallel: 1\n");
        ScriptedMission green = project.worktreeMission().checks("test -f answer.txt");
        ScriptedMission started = project.worktreeMission().checks(ScriptedMission.ANSWER_CHECK);
        ScriptedMission queued = project.worktreeMission().checks("test -f other.txt");
        ScriptedMission unnamed = project.worktreeMission().checks("test -f unnamed.txt");

        CliRun shell = approve("yes\n", green.id(), started.id(), queued.id());

        assertThat(shell.exit()).isEqualTo(1);
        assertThat(shell.err()).contains("already green");
        assertThat(shell.out())
                .contains("3 missions?", queued.id() + ", and queued")
                .doesNotContain(unnamed.id());
        assertThat(started.phase()).isEqualTo("implementing");
    }

    @Test
    void anEpicStandsForItsMissionsThatWait() {
        var issue = Map.of("title", "Answer", "rationale", "It is wrong", "acceptance_sketch", List.of("It is 42"));
        String epic = project.client()
                .call("epic_create", "brief", "Answers", "issues", List.of(issue))
                .get("epic_id")
                .asText();
        String id = project.client()
                .call("epic_promote_issue", "epic_id", epic, "issue_id", 1)
                .get("mission_id")
                .asText();
        project.existing(id).checks(ScriptedMission.ANSWER_CHECK);
        ScriptedMission outsider = project.mission().checks(ScriptedMission.ANSWER_CHECK);

        assertThat(approve("yes\n", epic).out()).contains("Approved " + id, "/sheldon:epic-run " + epic);
        assertThat(outsider.phase()).isEqualTo("contract_review");
    }

    @Test
    void aBrokenContractIsRefusedBeforeAnyQuestion() {
        assertThat(approve("yes\n").err()).contains("No mission waits");
        Disk.write(
                project.mission().checks("false").folder().resolve("contract.md"),
                ScriptedMission.contractOf("", "make ("));

        CliRun shell = approve("yes\n");

        assertThat(shell.err()).contains("line 5: bash rejects");
        assertThat(shell.out()).doesNotContain("Type yes");
    }
}
