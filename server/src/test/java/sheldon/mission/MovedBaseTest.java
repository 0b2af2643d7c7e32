package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** What was worked out from the base at one step does not outlive a move of the base. */
class MovedBaseTest extends OnScenario {
    @Test
    void aBranchThatWasCheckedOutBeforeApprovalDoesNotBringBackWhatTheBaseDropped() {
        repo.write("regret.txt", "x\n").commit("Regret");
        ScriptedMission mission = project.mission().checks(ScriptedMission.ANSWER_CHECK);
        repo.git("switch", "-q", mission.branch());
        repo.git("branch", "-f", "main", "main^");

        assertThat(mission.approved().last().get("warnings").toString()).contains("has dropped", "Regret");
        mission.worked().validated().merged();

        assertThat(repo.git("ls-tree", "--name-only", "main")).isEqualTo("answer.txt");
    }

    @Test
    void signalsThatWereCountedFromAnEarlierBaseDoNotServeANewRound() {
        ScriptedMission mission = project.mission().approved();
        repo.write("tests/test_answer.py", "def test_answer():\n    assert True\n")
                .commit("Add a test");
        repo.sh("git tag early; git rm -qr tests; git commit -qm 'Drop it'");
        assertThat(mission.worked().signals()).isEmpty();
        repo.git("branch", "-f", "main", "early");

        mission.failed().reopened().handedOff().call("start_validation");

        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains("has not run");
        assertThat(mission.signals()).contains("test-deleted-1");
    }

    @Test
    void aMergeThatGivesTheProvenTreeMayStillNotChangeAProtectedPathOfTheBase() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: [guarded.txt]", ScriptedMission.ANSWER_CHECK))
                .approved();
        repo.write("guarded.txt", "x\n").commit("Add a file");
        repo.sh("git tag early; git rm -q guarded.txt; git commit -qm 'Drop it'");
        mission.worked().validated();
        repo.git("branch", "-f", "main", "early");

        assertThat(mission.refusal("merge")).contains("protected paths: guarded.txt");
        assertThat(project.onBase("guarded.txt")).isEqualTo("x");
    }
}
