package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.mission.Shop.outcomes;
import static sheldon.mission.Shop.signals;

import org.junit.jupiter.api.Test;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class BrokenPromisesTest extends OnScenario {
    private ScriptedMission rewritesTheAnswer() {
        return project.mission().checks("grep -qx 43 answer.txt").approved().worked("answer.txt", "43\n");
    }

    @Test
    void aCheckOfAMissionThatChangedTheSameFileIsRunThoughThereIsNoSource() {
        var first = project.mission().approved().worked().validated().merged();
        var second = rewritesTheAnswer();

        assertThat(signals(second)).containsExactly("broke-promise-1 answer.txt:1");
        assertThat(second.last().at("/signals/0/detail").asText()).contains(first.id(), "check-1");
        assertThat(repo.git("branch", "--show-current")).isEqualTo(second.branch());
        second.validated().merged();
    }

    @Test
    void aRetiredCheckIsNotRun() {
        var first = project.mission().approved().worked().validated().merged();
        repo.write(".sheldon/retired.txt", first.id() + " check-1\n").commit("Retire it");

        assertThat(signals(rewritesTheAnswer())).isEmpty();
    }

    @Test
    void aCheckThatIsRedOnTheBaseTooIsNotThisWorksFault() {
        project.mission().approved().worked().validated().merged();
        repo.write("answer.txt", "40\n").commit("Lower it");
        var second = rewritesTheAnswer();

        assertThat(signals(second)).isEmpty();
        assertThat(outcomes(second)).containsExactly("kept");
    }

    @Test
    void aProofThatCameWithAPullIsNeverRun() {
        project.mission()
                .checks("touch ~/ran; grep -qx 42 answer.txt")
                .approved()
                .worked()
                .validated()
                .merged();
        repo.sh("rm ~/ran; git clone -q . ../clone");
        use(Scenario.on(repo.at(repo.root().resolveSibling("clone"))));

        assertThat(signals(rewritesTheAnswer())).isEmpty();
        assertThat(repo.environment().home().resolve("ran")).doesNotExist();
    }

    @Test
    void aMissionThatAnEarlierReleaseLandedIsKnownByItsProof() {
        project.mission().approved().worked().validated().merged();
        repo.sh("rm -r .git/sheldon/promises");

        assertThat(signals(rewritesTheAnswer())).containsExactly("broke-promise-1 answer.txt:1");
    }

    @Test
    void aMissionThatLandedMeanwhileIsAskedOnTheMergedResult() {
        var harmless =
                project.worktreeMission().checks("test -e note.txt").approved().worked("note.txt", "note\n");
        var harmful = project.worktreeMission().approved().worked();
        project.mission()
                .checks("cmp answer.txt copy.txt")
                .approved()
                .worked("copy.txt", "41\n")
                .validated()
                .merged();

        assertThat(signals(harmless)).isEmpty();
        assertThat(signals(harmful)).containsExactly("broke-promise-1 answer.txt:1");
        harmful.validated().merged();
    }

    @Test
    void aPromiseMadeAfterValidationStopsTheMerge() {
        var late = project.worktreeMission().approved().worked().validated();
        project.mission()
                .checks("cmp answer.txt copy.txt")
                .approved()
                .worked("copy.txt", "41\n")
                .validated()
                .merged();

        assertThat(late.refusal("merge")).contains("is green on the base and red with this work");
        assertThat(project.onBase("answer.txt")).isEqualTo("41");
    }
}
