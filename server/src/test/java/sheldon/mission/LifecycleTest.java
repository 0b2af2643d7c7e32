package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class LifecycleTest extends OnScenario {
    @Test
    void aMissionRunsFromGoalToMergeInTheCheckout() {
        ScriptedMission mission = project.mission();
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");

        mission.approved();
        assertThat(mission.last().get("workspace").asText())
                .isEqualTo(repo.root().toString());
        assertThat(mission.last().at("/baseline/summary/failed_count").asInt()).isOne();
        assertThat(repo.git("branch", "--show-current")).isEqualTo(mission.branch());

        assertThat(mission.worked().signals()).isEmpty();
        mission.validated().merged();

        assertThat(mission.phase()).isEqualTo("done");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
        assertThat(repo.git("log", "-1", "--format=%B"))
                .contains("Make the answer 42", ScriptedMission.ANSWER_CHECK, "Sheldon-Mission: " + mission.id())
                .contains("Sheldon-Tree: " + repo.git("rev-parse", "main^{tree}"));
    }

    @Test
    void aMissionRunsFromGoalToMergeInAWorktree() {
        ScriptedMission mission = project.worktreeMission().approved().worked();
        assertThat(repo.read("answer.txt")).isEqualTo("41\n");

        mission.validated().merged();

        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(mission.worktree()).doesNotExist();
    }

    @Test
    void aRejectedMissionIsReworkedAndThenLands() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();
        assertThat(mission.last().at("/summary/failed_count").asInt()).isOne();
        assertThat(mission.failed().phase()).isEqualTo("rejected");

        assertThat(mission.reopened().call("read").get("findings").asText()).contains("answer.txt:1 is wrong");
        mission.worked().validated().merged();

        assertThat(mission.last().at("/facts/reworks").asInt()).isOne();
        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @Test
    void aBaseThatMovedHarmlesslyIsMergedAndProvenAgain() {
        ScriptedMission mission = project.mission().approved().worked().validated();

        project.baseGets("other.txt", "theirs\n");
        mission.merged();

        assertThat(repo.read("other.txt") + repo.read("answer.txt")).isEqualTo("theirs\n42\n");
        assertThat(repo.git("log", "-1", "--format=%B")).contains(repo.git("rev-parse", "main^{tree}"));
    }
}
