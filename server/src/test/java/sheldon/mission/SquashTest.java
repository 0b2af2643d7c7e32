package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class SquashTest extends OnScenario {
    @Test
    void oneCommitLandsWithTheWorkersSubjectAndTheProof() {
        ScriptedMission mission =
                project.configured("landing: squash\n").mission().approved();
        mission.wrote("answer.txt", "4\n").call("handoff", "summary", "Answer with 42");
        mission.failed().reopened().wrote("answer.txt", "42\n").call("handoff", "summary", "Add the missing digit");
        String base = project.baseGets("other.txt", "new\n").base();

        mission.validated().merged();

        assertThat(repo.git("log", "-1", "--format=%P %s", "main")).isEqualTo(base + " Answer with 42");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(repo.read("answer.txt") + repo.read("other.txt")).isEqualTo("42\nnew\n");
        assertThat(run("verify", "HEAD").out()).contains("Verified 1 proof");
        assertThat(run("regress").out()).contains("1 assertion of 1 mission");
        assertThat(run("gc", "--days", "0", "--json").json().findValuesAsText("unmerged"))
                .containsOnly("0");
    }

    @Test
    void theFeatureNamesWorkThatHasSeveralCommits() {
        ScriptedMission mission =
                project.configured("landing: squash\n").mission().approved();
        repo.write("a", "")
                .commit("test: ask")
                .write("answer.txt", "42\n")
                .commit("feat(core): answer")
                .write("b", "")
                .commit("docs: explain");

        mission.handedOff().validated().merged();

        assertThat(repo.git("log", "-1", "--format=%s")).isEqualTo("feat(core): answer");
    }

    @Test
    void afterARebaseOnlyTheRequiredCheckPasses() {
        project.configured("landing: squash\n");
        repo.sh(
                "git switch -qc upstream && touch theirs && git add theirs && git commit -qm Theirs && git switch -q main");
        project.mission().approved().worked().validated().merged();

        repo.git("rebase", "-q", "upstream");

        assertThat(run("verify", "upstream..main")).returns(1, CliRun::exit);
        assertThat(run("verify", "--require", "upstream..main").out()).contains("Verified 1 proof");
    }

    @ParameterizedTest
    @ValueSource(strings = {"squash", "merge"})
    void aFileThatIsAmendedIntoTheLandingIsNotCovered(String landing) {
        String base = project.configured("landing: " + landing + "\n").base();
        project.mission().approved().worked().validated().merged();
        assertThat(run("verify", "--require", base + "..main").exit()).isZero();

        repo.sh("touch extra && git add extra && git commit -q --amend --no-edit");

        assertThat(run("verify", "--require", base + "..main").out()).contains("No proof covers answer.txt, extra");
    }

    @Test
    void aHookThatLimitsTheLengthOfLinesAcceptsTheProof() {
        project.configured("landing: squash\n");
        repo.script(".git/hooks/commit-msg", "! grep -q '.\\{101\\}' \"$1\"");
        String check = "echo " + "two  words ".repeat(20) + "x".repeat(200) + " && " + ScriptedMission.ANSWER_CHECK;

        project.mission("goal", "Say more ".repeat(30))
                .checks(check)
                .approved()
                .worked()
                .validated()
                .merged();

        assertThat(run("proof", "HEAD").out()).contains(check);
        assertThat(run("verify", "HEAD").exit()).isZero();
    }

    private CliRun run(String... arguments) {
        return CliRun.run(repo.environment(), arguments);
    }
}
