package sheldon.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.contract.Config;
import sheldon.io.Progress;
import sheldon.io.ShellQuote;
import sheldon.proof.Replay;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** The user has an active virtual environment, with an editable install of a project in the src layout. */
class PythonIT extends OnScenario {
    private static final String DOUBLE = "def double(n):\n    return n * 2\n";
    private static final String BROKEN = "def double(n):\n    return n\n";
    private static final String SOURCE = "src/calc/core.py";

    /** Holds the first test's environment, which costs the others less to copy than to make. */
    @TempDir
    static Path template;

    @BeforeEach
    void install() {
        repo.write(".gitignore", ".venv/\n*.egg-info/\n__pycache__/\n.pytest_cache/\nbuild/\n")
                .write("pyproject.toml", """
                        [build-system]
                        requires = ["setuptools"]
                        build-backend = "setuptools.build_meta"
                        [project]
                        name = "calc"
                        version = "1"
                        scripts = {calc = "calc:main"}
                        """)
                .write("src/calc/__init__.py", "def main():\n    from calc.core import double\n    print(double(21))\n")
                .write(SOURCE, DOUBLE)
                .write(
                        "tests/test_core.py",
                        "from calc.core import double\ndef test_double():\n    assert double(2) == 4\n")
                .write(Config.PATH, Recipes.NO_PROBES)
                .commit("Add a package");
        // Debian's wheels of the build tools stand in for an index. They work only with its own Python.
        use(Scenario.on(repo.with("VIRTUAL_ENV", repo.root().resolve(".venv").toString())
                .with("PATH", repo.root().resolve(".venv/bin") + ":" + System.getenv("PATH"))
                .with("PIP_CONFIG_FILE", "/dev/null")
                .with("PIP_NO_INDEX", "1")
                .with("PIP_FIND_LINKS", "/usr/share/python-wheels")
                // Pip reads this one backwards. It spares each install an environment for the build.
                .with("PIP_NO_BUILD_ISOLATION", "0")));
        Repo copying = repo.with("TEMPLATE", template.toString());
        if (!Files.exists(template.resolve(".venv"))) {
            copying.sh(
                    "/usr/bin/python3 -m venv --system-site-packages .venv && .venv/bin/pip install --upgrade setuptools wheel && .venv/bin/pip install -e . && cp -RPp .venv \"$TEMPLATE\" && pwd >\"$TEMPLATE/made-in\"");
        } else {
            copying.sh("""
            cp -RPp "$TEMPLATE/.venv" . && old=$(cat "$TEMPLATE/made-in")
            grep -lF "$old" .venv/bin/* .venv/lib/*/site-packages/*.pth | while read -r file; do perl -pi -e "s|$old|$PWD|g" "$file"; done""");
        }
    }

    private String usersEnvironment() {
        return repo.sh("find .venv -type f ! -name '*.pyc' -print0 | sort -z | xargs -0 cksum | cksum; .venv/bin/calc");
    }

    private ScriptedMission mission(String frontmatter, String check) {
        return project.worktreeMission()
                .contract(ScriptedMission.contractOf(frontmatter, check, ScriptedMission.ANSWER_CHECK))
                .approved();
    }

    private static boolean isFirstCheckGreenWhenBroken(ScriptedMission mission) {
        assertThat(mission.last().findValue("passed").asBoolean())
                .as(mission.last().toString())
                .isTrue();
        return mission.wrote(SOURCE, BROKEN)
                .worked()
                .ran()
                .last()
                .get("results")
                .get(0)
                .get("passed")
                .asBoolean();
    }

    @Test
    void twoMissionsRunSideBySideAndNeitherTheyNorAReplayChangeTheUsersEnvironment() {
        String before = usersEnvironment();

        Recipes.runSideBySide(
                project,
                "Python",
                new Recipes.Work(
                        "python -c 'from calc.core import triple'",
                        SOURCE,
                        DOUBLE + "def triple(n):\n    return n * 3\n"),
                new Recipes.Work("python -c 'from calc.words import ONE'", "src/calc/words.py", "ONE = 'one'\n"),
                BROKEN);
        repo.write(SOURCE, BROKEN);
        assertThat(new Replay(repo.project(), null, Progress.NONE)
                        .verify("HEAD")
                        .ok())
                .isTrue();

        repo.git("restore", SOURCE);
        assertThat(usersEnvironment()).isEqualTo(before);
    }

    @Test
    void approvalNamesTheEditableInstallAndSetupsThatWork() {
        ScriptedMission blind = mission("", "python -m pytest");
        String warnings = blind.last().get("warnings").toString();
        assertThat(warnings)
                .contains(
                        "Python imports calc from " + repo.root().resolve("src/calc"),
                        "editable install",
                        "`setup: python -m pip install -e .`",
                        "`setup: 'true'`");
        assertThat(isFirstCheckGreenWhenBroken(blind)).isTrue();
        assertThat(blind.last().get("signals").findValuesAsText("id")).containsExactly("checkout-code-1");

        assertThat(isFirstCheckGreenWhenBroken(mission("setup: 'true'", "test $(calc) = 42")))
                .isFalse();
        assertThat(mission("", "PYTHONPATH=src python -m pytest")
                        .last()
                        .get("warnings")
                        .toString())
                .doesNotContain("imports");
    }

    @Test
    void anInstalledCopyIsMadeAgainFromTheWork() {
        String before = usersEnvironment();

        assertThat(isFirstCheckGreenWhenBroken(
                        mission("setup: PIP_NO_BUILD_ISOLATION=1 pip install .", "python -m pytest")))
                .isFalse();
        assertThat(usersEnvironment()).isEqualTo(before);
    }

    @Test
    void anIncludedVirtualEnvironmentIsTheWorktreesOwn() {
        String before = usersEnvironment();
        repo.write(".worktreeinclude", ".venv/\n");

        assertThat(isFirstCheckGreenWhenBroken(
                        mission("setup: .venv/bin/pip install -e .", "test $(.venv/bin/calc) = 42")))
                .isFalse();
        assertThat(usersEnvironment()).isEqualTo(before);
    }

    @Test
    void anEnvironmentThatIsNamedByItsPathIsReportedAndNeverInstalledInto() {
        String before = usersEnvironment();
        repo.write("install.sh", ". ~/env/bin/activate\npip install -e .\n")
                .commit("Add a script")
                .sh("ln -s \"$PWD/.venv\" ~/env");
        String venv = ShellQuote.word(repo.root().resolve(".venv").toString());
        use(Scenario.on(repo.with("PATH", System.getenv("PATH")).with("VIRTUAL_ENV", "")));

        assertThat(mission("", venv + "/bin/python -m pytest")
                        .last()
                        .get("warnings")
                        .toString())
                .contains(
                        "names your environment",
                        "imports calc from " + repo.root().resolve("src/calc"));
        for (String setup : List.of(
                "../../../.venv/bin/pip install -e .",
                "sh install.sh",
                "ln -s $HOME/env .venv; .venv/bin/pip install -e .")) {
            assertThat(project.worktreeMission()
                            .contract(ScriptedMission.contractOf("setup: " + setup, "false"))
                            .refusal("approve"))
                    .contains("into your own environment, " + repo.root().resolve(".venv"));
        }
        assertThat(usersEnvironment()).isEqualTo(before);
    }

    @Test
    void aCheckThatInstallsDoesSoInTheWorktreesEnvironment() {
        String before = usersEnvironment();

        assertThat(mission(
                                "",
                                "pip install -e . && python -c 'import calc, os; assert calc.__file__.startswith(os.getcwd())'")
                        .last()
                        .findValue("passed")
                        .asBoolean())
                .isTrue();
        assertThat(usersEnvironment()).isEqualTo(before);
    }

    @Test
    void pythonpathIsNamed() {
        use(Scenario.on(repo.with("PYTHONPATH", repo.root().resolve("src").toString())));

        assertThat(mission("", "python -m pytest").last().get("warnings").toString())
                .contains("PYTHONPATH leads into the checkout");
        assertThat(isFirstCheckGreenWhenBroken(mission("setup: 'true'", "python -m pytest")))
                .isFalse();
    }
}
