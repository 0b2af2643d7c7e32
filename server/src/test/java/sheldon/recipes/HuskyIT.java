package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.ShellQuote;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** husky and commitlint, set up as their own guides say. */
class HuskyIT extends OnScenario {
    @BeforeEach
    void install() {
        use(Scenario.on(Recipes.withNodeTools(repo)));

        repo.write(".gitignore", "node_modules\n")
                .write(
                        "package.json",
                        "{\"private\": true, \"commitlint\": {\"extends\": [\"@commitlint/config-conventional\"]}}")
                .write(".husky/commit-msg", "npx --no -- commitlint --edit \"$1\"\n")
                .commit("Add hooks")
                .sh(" ln -s " + ShellQuote.word(Recipes.nodeModules().toString()) + " node_modules; husky");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void commitlintJudgesTheWorkersSubjectAndLetsTheMergeThrough(String isolation) {
        ScriptedMission mission = project.mission(
                        "isolation", isolation, "goal", "Make the answer 42. " + "It matters a lot. ".repeat(10))
                .approved()
                .wrote("answer.txt", "42\n");

        assertThat(mission.refusal("handoff", "summary", "Did it"))
                .contains("subject may not be empty", "first line of the summary");
        mission.call("handoff", "summary", "fix: make the answer 42");
        mission.validated().merged();

        assertThat(repo.git("log", "-1", "--format=%s"))
                .startsWith("Merge mission " + mission.id() + " into main: Make");
        assertThat(CliRun.run(repo.environment(), "verify", "main").exit()).isZero();
    }

    @Test
    void aWorktreeWithNoSetupRunsTheHooksForTheWorkersOwnCommitAndForTheMerge() {
        repo.write(
                        ".husky/pre-merge-commit",
                        "test $(git branch --show-current) != main || { echo 'Open a pull request'; exit 1; }\n")
                .sh("git add .husky; git commit -qm 'chore: guard main'");
        ScriptedMission mission = project.worktreeMission().approved();

        assertThat(mission.workspace()
                        .sh("echo 42 >answer.txt; git commit -am 'Did it' 2>&1 || git commit -qam 'fix: 42'"))
                .contains("type may not be empty");
        assertThat(mission.handedOff().signals()).isEmpty();

        assertThat(mission.validated().refusal("merge")).contains("Open a pull request");
    }
}
