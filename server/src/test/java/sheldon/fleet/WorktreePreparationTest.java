package sheldon.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.contract.Config;
import sheldon.io.Progress;
import sheldon.io.ShellQuote;
import sheldon.launcher.Eventually;
import sheldon.proof.Replay;
import sheldon.proof.environment.SetupInputs;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class WorktreePreparationTest extends OnScenario {
    private ScriptedMission withSetup(String setup, String... checks) {
        return project.worktreeMission().contract(ScriptedMission.contractOf("setup: '" + setup + "'", checks));
    }

    @Test
    void theConfigChoosesTheIsolationUnlessTheCallDoes() {
        project.configured("isolation: worktree\n");

        assertThat(project.mission().approved().worktree()).isDirectory();
        assertThat(project.mission("isolation", "checkout").approved().worktree())
                .doesNotExist();
        assertThatThrownBy(() -> Config.parse("isolation: branch")).hasMessageContaining("checkout, worktree");
    }

    @Test
    void aWorktreeGetsTheIgnoredFilesThatAreListedAndNoOthers() {
        repo.write(".gitignore", ".env*\ndata/\n:odd\n")
                .write(
                        ".worktreeinclude",
                        "\ufeff# Local files\r\n.env*\r\n!.env.prod\r\n\r\ndata/\r\nnotes.txt\r\n:odd\r\nanswer.txt\r\n")
                .commit("List them")
                .sh(
                        "echo A=1 >.env; touch .env.prod notes.txt :odd; mkdir -p data/deep; head -c 200000 /dev/urandom >data/deep/big;"
                                + " chmod +x data/deep/big; ln -s \"$PWD/answer.txt\" data/link");
        ScriptedMission mission = project.worktreeMission()
                .checks("test -f .env && grep -qx 42 data/link")
                .approved();

        assertThat(mission.last().get("warnings").toString())
                .contains("lacks these ignored files of the checkout: .env.prod.");
        assertThat(mission.workspace().sh("git status --short --ignored")).isEqualTo("!! .env\n!! :odd\n!! data/");
        assertThat(mission.worktree().resolve("data/deep/big"))
                .isExecutable()
                .hasSameBinaryContentAs(repo.root().resolve("data/deep/big"));
        assertThat(mission.worked().signals()).isEmpty();
        mission.validated().merged();
        assertThat(repo.git("log", "-1", "--format=%B")).contains("Included:\n  | .env*\n  | !.env.prod\n  | data/\n");
        assertThat(repo.git("log", "--all", "-p")).doesNotContain("A=1");
        assertThat(new Replay(repo.project(), null, Progress.NONE)
                        .verify("HEAD")
                        .ok())
                .isTrue();
    }

    @Test
    void aFileThatOnlyTheUsersBranchIgnoresIsNotCopied() {
        repo.sh("git switch -qc mine; echo .env | tee .gitignore >.worktreeinclude; touch .env");

        assertThat(project.worktreeMission("base", "main").approved().worktree().resolve(".env"))
                .doesNotExist();
    }

    @Test
    void approvalShowsSkippedTestsBesideTheFilesThatAreMissing() {
        repo.write(".gitignore", "*.mo\n__pycache__/\n")
                .write("test_words.py", """
                        import os, unittest
                        class Words(unittest.TestCase):
                            def test_plain(self): pass
                            @unittest.skipUnless(os.path.exists('de.mo'), 'not compiled')
                            def test_german(self): pass
                        """)
                .commit("Add tests")
                .sh("touch de.mo; python3 -m unittest");

        JsonNode answer = project.worktreeMission()
                .checks("python3 -m unittest", "false")
                .approved()
                .last();

        assertThat(answer.findValuesAsText("tests")).containsExactly("1 passed, 1 skipped");
        assertThat(answer.get("warnings").toString()).contains("checkout: de.mo.", ".worktreeinclude");
    }

    @Test
    void setupRunsAgainOnTheLockFileThatAConflictBroughtIn() {
        repo.write(".gitignore", "deps/\n").write("pins.txt", "1\n").commit("Pin");
        ScriptedMission mission = withSetup(
                        "mkdir -p deps; cp pins.txt deps/; echo >>~/setups",
                        "cmp pins.txt deps/pins.txt",
                        ScriptedMission.ANSWER_CHECK)
                .approved()
                .worked()
                .validated();
        assertThat(repo.read("../home/setups")).hasLineCount(1);
        repo.write("pins.txt", "2\n").write("answer.txt", "40\n").commit("Upgrade");
        mission.refusal("merge");

        assertThat(mission.reopened().worked().signals()).isEmpty();
        mission.validated().merged();
        assertThat(repo.read("../home/setups")).hasLineCount(2);
    }

    @Test
    void setupsThatOverlapLeaveTheUsersHooksAsTheyWere() {
        repo.script(".git/hooks/pre-push", "echo mine").script("install", """
            hooks=$(git rev-parse --git-common-dir)/hooks
            echo "exec $PWD/lint" | tee "$hooks/pre-push" >"$hooks/commit-msg"
            git config core.hooksPath "$PWD/hooks"
            echo >>~/installed
            until [ "$(wc -l <~/installed)" -ge 2 ]; do sleep 0.05; done""").commit("Add an installer");
        String list = "cat .git/config; cd .git/hooks; ls -l pre-push; cksum *";
        String before = repo.sh(list);

        Client.Pending first = withSetup("./install", "false").start("approve");
        Eventually.holds(
                () -> assertThat(repo.environment().home().resolve("installed")).exists());
        withSetup("./install", "false").approved();
        first.answer().json();

        assertThat(repo.sh(list)).isEqualTo(before);
        assertThat(repo.sh("cat .git/sheldon/hooks/replaced/*/pre-push")).contains("/lint");
    }

    @Test
    void aSetupThatTheWorkBrokeIsNamedAndTriedAgain() {
        repo.write("build.sh", "true\n").commit("Add a build");
        ScriptedMission mission = withSetup("sh build.sh", ScriptedMission.ANSWER_CHECK)
                .approved()
                .wrote("build.sh", "exit 3\n")
                .worked();

        for (int i = 0; i < 2; i++) {
            assertThat(mission.refusal("run_assertions")).contains("setup failed (exit 3)", "verdict fail");
        }
        mission.failed().reopened().worked("build.sh", "true\n").validated();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            npm ci | src/a.js | false
            npm ci | packages/a/package.json | true
            corepack enable && pnpm install --frozen-lockfile | pnpm-lock.yaml | true
            corepack enable && pnpm install --frozen-lockfile | src/a.js | false
            yarn | src/a.js | false
            yarn build | src/a.js | true
            npm ci && npm run build | src/a.js | true
            python -m pip install -e '.[test]' | src/a.py | false
            python -m pip install -e . | src/fast.pyx | true
            python -m pip install '.[test]' | src/a.py | true
            pip install ./lib | lib/a.py | true
            pip install -r dev.txt | dev.txt | true
            pip install -r dev.txt | src/a.py | false
            python3 -m venv .venv && . .venv/bin/activate && uv sync | src/a.py | false
            cd api && cp .env.example .env | api/.env.example | true
            cp $SHELDON_WORKSPACE/seeds/*.sql db | seeds/a.sql | true
            cp seeds/*.sql db | src/a.py | false
            mvn -q dependency:go-offline | src/A.java | false
            mvn -q compile | src/A.java | true
            make deps | src/a.c | true
            """)
    void aSetupReadsItsManifestsWhatItNamesAndAnythingIfItMayBuild(String setup, String changed, boolean reads) {
        assertThat(new SetupInputs(setup, repo.project().git()).includeAny(List.of(changed)))
                .isEqualTo(reads);
    }

    @Test
    void anInstallThatRunsAScriptMayBuild() {
        repo.write("package.json", "{\"scripts\": {\"postinstall\": \"prisma generate\"}}")
                .commit("Generate");

        assertThat(new SetupInputs("npm ci", repo.project().git()).includeAny(List.of("schema.prisma")))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dev.db | grep -q 42 dev.db && echo ran >>dev.db
            rows | f=ro; grep -q 42 ${f}ws && echo ran >>${f}ws
            state.json | old=$(cat state.json) && echo "ran $old" >new && mv new state.json && grep -q 42 state.json
            """)
    void anIgnoredFileThatATestReadsAndWritesRaisesASignalInEveryRun(String file, String test) {
        repo.write(".gitignore", file + "\n")
                .write("tests/store.sh", test + "\n")
                .commit("Add a test");
        ScriptedMission mission =
                project.worktreeMission().checks("sh tests/store.sh").approved();
        mission.workspace().sh("echo 42 >" + file);

        assertThat(mission.worked().signals()).containsExactly("ignored-file-1");
        assertThat(mission.signals()).containsExactly("ignored-file-1");
    }

    @Test
    void aVariableThatLeadsToTheCheckoutIsNamedAndASetupMovesIt() {
        repo.script("bin/answer", "echo 41").commit("Add a command");
        use(Scenario.on(repo.with("PATH", repo.root().resolve("bin") + ":" + System.getenv("PATH"))));

        ScriptedMission blind =
                project.worktreeMission().checks("answer | grep -qx 42").approved();
        assertThat(blind.last().get("warnings").toString()).contains("PATH leads into the checkout", "`setup: 'true'`");
        assertThat(blind.worked().signals()).contains("checkout-code-1");

        ScriptedMission mission = withSetup("true", "answer | grep -qx 42").approved();
        assertThat(mission.last().get("warnings")).isEmpty();
        mission.worked("bin/answer", "echo 42\n").validated();
        assertThat(mission.workspace().sh(". ../env.sh; answer")).isEqualTo("42");
    }

    @Test
    void aCheckThatNamesTheCheckoutIsNamed() {
        String check = "grep -qx 42 "
                + ShellQuote.word(repo.root().resolve("answer.txt").toString());

        assertThat(project.worktreeMission()
                        .checks(check)
                        .approved()
                        .last()
                        .get("warnings")
                        .toString())
                .contains("absolute path");
    }
}
