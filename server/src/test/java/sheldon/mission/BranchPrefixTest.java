package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.contract.Config;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class BranchPrefixTest extends OnScenario {
    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void theWayOutOfAHookThatDemandsAPrefixKeepsTheWork(String isolation) {
        repo.write("old.txt", "x\n")
                .commit("Old")
                .script(
                        ".git/hooks/pre-commit",
                        "case $(git branch --show-current) in main|feat/*) ;; *) echo 'Use feat/'; exit 1;; esac");
        ScriptedMission first = project.mission("isolation", isolation)
                .approved()
                .wrote("answer.txt", "42\n")
                .wrote("new/file.txt", "new\n")
                .wrote("old.txt", "");
        first.workspace().sh("rm old.txt");
        assertThat(first.refusal("handoff", "summary", "Done")).contains("Use feat/", "branch_prefix", "`from`");

        first.aborted();
        ScriptedMission second = project.configured("branch_prefix: feat/\n")
                .mission("from", first.id())
                .approved();
        assertThat(second.workspace().git("branch", "--show-current")).isEqualTo("feat/" + second.id());
        second.handedOff().validated().merged();

        assertThat(repo.git("ls-files").lines()).containsExactly(".sheldon/config.yaml", "answer.txt", "new/file.txt");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
    }

    @Test
    void theBasesPrefixCountsAndAMissionKeepsItsNameWhenThatChanges() {
        repo.git("branch", "older");
        project.configured("branch_prefix: me/feat-\n");
        repo.git("switch", "-q", "older");
        ScriptedMission mission = project.worktreeMission().approved();
        project.baseGets(".sheldon/config.yaml", "branch_prefix: fix/\n");

        assertThat(project.client().call("list").findValuesAsText("branch")).containsExactly("me/feat-" + mission.id());
        assertThat(mission.worked().validated().merged().last().toString()).contains("me/feat-" + mission.id());
    }

    @Test
    void gcTakesAMissionsBranchAndNoneOfTheUsersWithTheSamePrefix() {
        ScriptedMission mission = project.configured("branch_prefix: feat/\n")
                .mission()
                .approved()
                .worked()
                .aborted();
        assertThat(gc()).contains("feat/" + mission.id(), "1 unmerged commit");
        repo.sh("git branch feat/cart feat/" + mission.id() + "; git branch copy/" + mission.id());
        assertThat(gc("--apply", "--merged-only")).doesNotContain("cart");
        assertThat(repo.git("branch", "--format=%(refname:short)").lines())
                .containsExactly("copy/" + mission.id(), "feat/cart", "main");
    }

    private String gc(String... options) {
        return CliRun.run(
                        repo.environment(),
                        Stream.concat(Stream.of("gc", "--days", "0"), Stream.of(options))
                                .toArray(String[]::new))
                .out();
    }

    @Test
    void aBranchInTheWayOfThePrefixIsRefusedWithTheRemedy() {
        repo.git("branch", "mission");
        assertThat(project.client().refusal("create", "goal", "x")).contains("branch_prefix");
        project.configured("branch_prefix: mission-\n")
                .mission()
                .approved()
                .worked()
                .validated()
                .merged();
    }

    @ParameterizedTest
    @ValueSource(strings = {"''", "-x", "a b/", "a//", "/a", "a../", "$(id)/", "refs/heads/", "x.lock/", "[a]"})
    void aPrefixThatGivesNoUsableNameIsRefusedByLine(String prefix) {
        assertThatThrownBy(() -> Config.parse("branch_prefix: " + prefix + "\n"))
                .hasMessageContainingAll("config.yaml:1", "branch_prefix");
    }
}
