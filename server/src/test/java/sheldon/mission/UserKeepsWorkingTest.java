package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** The person goes on using git while a mission has their checkout. */
class UserKeepsWorkingTest extends OnScenario {
    @Test
    void anAbortLeavesTheirRebaseAlone() {
        repo.write("mine.txt", "0\n").commit("Mine");
        repo.sh("git switch -qc theirs; echo 1 >mine.txt; git commit -qam One;"
                + " git switch -qc feature main; echo 2 >mine.txt; git commit -qam Two; git switch -q main");
        ScriptedMission mission = project.mission().approved().worked();
        repo.sh("git rebase theirs feature; echo resolved >mine.txt; git add mine.txt");

        assertThat(mission.aborted().last().get("notes").toString()).contains("rebase");

        repo.git("rebase", "--continue");
        assertThat(repo.git("show", "feature:mine.txt")).isEqualTo("resolved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "abort"})
    void aCheckoutThatTheyHaveSwitchedStaysOnTheirBranch(String ending) {
        repo.write("notes.txt", "mine\n");
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.git("switch", "-qc", "feature", "main");
        repo.write("answer.txt", "7\n").commit("My own work").write("answer.txt", "8\n");

        assertThat(mission.call(ending).get("notes").toString()).contains("stays on feature");

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## feature\n M answer.txt");
    }

    @Test
    void whatTheyStageWhileTheBaseIsBroughtInIsContamination() {
        repo.write("mine.txt", "0\n").commit("Mine");
        ScriptedMission mission = project.mission().approved().worked().validated();
        project.baseGets("answer.txt", "40\n").baseGets("other.txt", "x\n");
        mission.refusal("merge");
        mission.reopened().wrote("answer.txt", "42\n");
        repo.sh("echo 1 >mine.txt; git add mine.txt");

        assertThat(mission.refusal("handoff", "summary", "Done"))
                .contains("contamination", "mine.txt")
                .doesNotContain("other.txt");
    }

    @Test
    void aFileThatTheyHaveSinceCommittedToTheBaseComesInWithIt() {
        repo.write("notes.txt", "mine\n");
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.git("switch", "-q", "main");
        repo.write("answer.txt", "40\n").commit("Mine").git("switch", "-q", mission.branch());
        mission.refusal("merge");

        assertThat(mission.reopened().worked().last().path("warnings").toString())
                .doesNotContain("notes.txt");

        mission.validated().merged();
        assertThat(repo.read("notes.txt")).isEqualTo("mine\n");
    }

    @Test
    void anEpicThatIsEditedHereAndOnTheBaseDoesNotStopTheMerge() {
        repo.write(".epics/e/epic.md", "first\n").commit("Plan");
        ScriptedMission mission = project.mission().approved().worked().validated();
        project.baseGets(".epics/e/epic.md", "second\n");
        repo.write(".epics/e/epic.md", "third\n");

        mission.merged();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n M .epics/e/epic.md");
        assertThat(repo.read(".epics/e/epic.md") + project.onBase(".epics/e/epic.md"))
                .isEqualTo("third\nsecond");
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "git add .epics"})
    void anEditedEpicInTheWayOfTheBaseStaysAsItIs(String staging) {
        repo.write(".epics/e/epic.md", "a\n\n\n\nb\n").commit("Plan");
        ScriptedMission mission = project.mission().approved().worked().validated();
        project.baseGets(".epics/e/epic.md", "theirs\n\n\n\nb\n").baseGets("answer.txt", "40\n");
        repo.write(".epics/e/epic.md", "a\n\n\n\nmine\n").sh(staging);
        mission.refusal("merge");

        mission.reopened().worked().validated().merged();
        assertThat(repo.read(".epics/e/epic.md")).isEqualTo("a\n\n\n\nmine\n");
        assertThat(project.onBase(".epics/e/epic.md")).isEqualTo("theirs\n\n\n\nb");
    }

    @Test
    void anAbortDuringATrialMergeGivesTheCheckoutBack() {
        ScriptedMission mission = project.mission()
                .checks("if test -f slow; then touch ~/waits; sleep 50; fi; " + ScriptedMission.ANSWER_CHECK)
                .approved()
                .worked()
                .validated();
        String base = project.baseGets("slow", "").base();
        Client.Pending merge = mission.start("merge");
        repo.sh("until test -f ~/waits; do sleep 0.05; done; echo mine >notes.txt");

        mission.aborted();

        assertThat(merge.answer().text()).contains("cancelled");
        assertThat(project.base()).isEqualTo(base);
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n?? notes.txt");
    }

    @Test
    void commitsThatArePulledIntoTheMissionsBranchAreNamedUnlessTheBaseHasThem() {
        repo.sh(
                "git switch -qc upstream; echo x >other.txt; git add .; git commit -qm 'A colleague'; git switch -q main");
        ScriptedMission mission = project.mission().approved().worked();
        repo.git("pull", "-q", "--no-rebase", ".", "upstream");

        assertThat(mission.handedOff().last().get("warnings").toString()).contains("A colleague");

        repo.git("branch", "-f", "main", "upstream");
        assertThat(mission.handedOff().last().path("warnings").toString()).doesNotContain("would land");
    }

    @Test
    void theBrainsLocalFilesAreHiddenOnceAMissionIsCreatedUnlessTracked() {
        repo.write(".sheldon/brain/README.md", "old\n").commit("Track the digest");
        repo.write(".sheldon/brain/README.md", "new\n").write(".sheldon/brain/entries.jsonl", "\n");

        project.mission();

        assertThat(repo.git("status", "--short")).isEqualTo(" M .sheldon/brain/README.md");
    }
}
