package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Repositories whose git folder is not {@code .git}: a merge must still move the files of the base's checkout. */
class GitFolderLayoutsTest extends OnScenario {
    private Repo submodule() {
        repo.sh(
                "git init -q ../outer && git -C ../outer -c protocol.file.allow=always submodule -q add \"$PWD\" inner");
        return repo.at(repo.root().resolveSibling("outer/inner"));
    }

    private Repo separate() {
        repo.git("init", "-q", "--separate-git-dir", "../elsewhere.git");
        return repo;
    }

    private static Repo linkedTo(Repo main) {
        main.git("worktree", "add", "-q", "-b", "feature", "../linked");
        return main.at(main.root().resolveSibling("linked"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"submodule", "separate", "linked", "linked to a submodule"})
    void theBasesCheckoutMovesWithIt(String layout) {
        Repo main = layout.endsWith("submodule") ? submodule() : layout.equals("separate") ? separate() : repo;
        use(Scenario.on(layout.startsWith("linked") ? linkedTo(main) : main));

        project.worktreeMission().approved().worked().validated().merged();

        assertThat(main.read("answer.txt")).isEqualTo("42\n");
        assertThat(main.git("status", "--short")).isEmpty();
    }

    @Test
    void aCheckoutOfTheBaseThatCannotBeFoundStopsTheMerge() {
        Repo main = separate();
        use(Scenario.on(linkedTo(main)));
        ScriptedMission mission = project.mission().approved().worked().validated();

        assertThat(mission.refusal("merge")).contains("stays validated", "Switch it to another branch");
        assertThat(main.git("status", "--short")).isEmpty();

        main.git("switch", "-q", "--detach");
        mission.merged();
    }
}
