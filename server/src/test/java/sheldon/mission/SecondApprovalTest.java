package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** A mission that is approved again, or carried on from, brings its past along. */
class SecondApprovalTest extends OnScenario {
    private static ScriptedMission blocked(ScriptedMission mission) {
        mission.call("handoff", "summary", "Stuck", "blocked", true);
        return mission;
    }

    @Test
    void anAssertionThatTheConfigGainedRunsOnATreeThatWasGreenWithoutIt() {
        ScriptedMission mission = blocked(
                project.worktreeMission().approved().worked().ran().failed().reopened());
        repo.write(
                ".sheldon/config.yaml",
                "assertions:\n  - id: lint\n    description: It lints\n    check: test -f linted\n");

        mission.approved().handedOff().call("start_validation");

        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains("has not run");
        assertThat(mission.ran().last().at("/summary/failed_count").asInt()).isEqualTo(1);
    }

    @Test
    void aWorkerThatIsBlockedByAConflictHasAWayOutAndTheProofReplays() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        project.baseGets("answer.txt", "40\n");
        mission.refusal("merge");
        blocked(mission.reopened()).checks("grep -qx 43 answer.txt").approved();
        assertThat(mission.last().get("warnings").toString()).contains("first resolves answer.txt");
        mission.worked("answer.txt", "43\n").validated().merged();

        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
        assertThat(CliRun.run(repo.environment(), "regress").exit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"blocked", "from"})
    void aCommitThatTheBaseDroppedMeanwhileDoesNotComeBack(String way) {
        repo.write("regret.txt", "x\n").commit("Regret");
        ScriptedMission first = project.worktreeMission().approved().wrote("answer.txt", "42\n");
        ScriptedMission mission = way.equals("blocked")
                ? blocked(first)
                : project.mission("from", first.aborted().id()).checks(ScriptedMission.ANSWER_CHECK);
        repo.git("reset", "-q", "--hard", "HEAD^");
        mission.approved().handedOff().validated().merged();

        assertThat(repo.git("ls-files")).isEqualTo("answer.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"handoff", "from"})
    void aCommitThatReopenBroughtInAndTheBaseThenDroppedDoesNotComeBack(String way) {
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.write("regret.txt", "x\n").write("answer.txt", "40\n").commit("Regret");
        mission.refusal("merge");
        mission.reopened().workspace().write("answer.txt", "42\n").commit("Resolve");
        repo.git("reset", "-q", "--hard", "HEAD^");

        if (way.equals("from")) {
            mission = project.mission("from", mission.aborted().id()).checks(ScriptedMission.ANSWER_CHECK);
            mission.approved();
        }
        mission.handedOff().validated().merged();

        assertThat(repo.git("ls-files")).isEqualTo("answer.txt");
    }

    @Test
    void aFailedApprovalKeepsTheWorkInAWorktreeThatWasThereAlready() {
        ScriptedMission mission = project.worktreeMission().approved().wrote("answer.txt", "half done\n");
        Disk.delete(repo.root().resolve(".git/sheldon/live"));

        mission.refusal("approve");

        assertThat(repo.git("log", "--all", "-p")).contains("+half done");
    }
}
