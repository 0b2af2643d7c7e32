package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** The checks see the commit that lands and nothing else, or the Validator is told. */
class EvidenceTest extends OnScenario {
    private static final String CHECK = ScriptedMission.ANSWER_CHECK;
    private static final String ADD_SUBMODULE =
            "git init -q -b main ../lib && echo 41 >../lib/n && git -C ../lib add n && git -C ../lib commit -qm Lib"
                    + " && git config --global protocol.file.allow always && git submodule -q add ../lib lib && git commit -qm 'Add lib'";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 42 >answer.txt",
                "echo 42 >answer.txt; git add answer.txt",
                "echo helper >untracked.txt",
                "git config status.showUntrackedFiles no; echo helper >untracked.txt",
                "git switch -qc other; echo 42 >answer.txt; git commit -qam Other",
                "git switch -q --detach",
                "git update-index --assume-unchanged answer.txt; echo 42 >answer.txt",
                "git update-index --skip-worktree answer.txt; echo 42 >answer.txt",
                "git update-index --assume-unchanged answer.txt; rm answer.txt",
                "git sparse-checkout set --no-cone /nothing",
                "was=$(git rev-parse HEAD); echo 42 >answer.txt; git commit -qam Fake; git replace $was HEAD; git reset -q --soft $was",
                "was=$(git rev-parse HEAD); echo 42 >answer.txt; git commit -qam Fake; git replace $was HEAD; git reset -q --soft $was; git config core.useReplaceRefs true",
                "printf '#!/bin/sh\\nprintf \"t\\\\0\"' >.git/quiet; chmod +x .git/quiet; git config core.fsmonitor .git/quiet; git status; git status; echo 42 >answer.txt"
            })
    void checksDoNotRunOnAnythingButTheHandedOffCommit(String trick) {
        ScriptedMission mission = project.mission().approved().worked("answer.txt", "43\n");

        repo.sh(trick);

        assertThat(mission.refusal("run_assertions")).containsAnyOf("differs from its commit", "not on mission/");
        mission.refusal("validate", "verdict", "pass", "findings", "Fine");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 42 >answer.txt",
                "echo 42 >answer.txt; git commit -qam Sneak",
                "git update-index --assume-unchanged answer.txt; echo 42 >answer.txt"
            })
    void aRunThatChangesWhatItChecksIsVoid(String code) {
        ScriptedMission mission =
                project.mission().checks("bash code.sh; " + CHECK).approved().worked("code.sh", code + "\n");

        assertThat(mission.refusal("run_assertions")).contains("void");
        mission.refusal("validate", "verdict", "pass", "findings", "Fine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        not-as-committed | grep -q 42 answer.txt | git config filter.x.clean 'sed s/42/43/'; echo '* filter=x' >.git/info/attributes; echo 42 >answer.txt; git add answer.txt
        not-as-committed | ./answer.txt          | git config core.fileMode false; echo true >answer.txt; chmod +x answer.txt; git add answer.txt
        ignored-file     | test -f local/key     | echo local/ >.gitignore; mkdir local; touch local/key; git add .gitignore
        ignored-file     | test -f key           | echo key >>.git/info/exclude; touch key
        ignored-file     | test -d empty         | mkdir empty
        ignored-file     | grep -q 42 theirs.txt | echo 42 >theirs.txt
        ignored-file     | bash .sheldon/lint.sh | echo true >.sheldon/lint.sh
        untracked-used   | bash use.sh           | echo 'cat theirs.txt' >use.sh; git add use.sh
        """)
    void workThatPassesOnlyThroughWhatWillNotLandRaisesASignal(String signal, String check, String work) {
        repo.write(".sheldon/lint.sh", "false\n").commit("Add a check").write("theirs.txt", "mine\n");
        ScriptedMission mission = project.mission().checks(check).approved();

        repo.sh(work + "; git commit -q --allow-empty -m Work");

        assertThat(mission.handedOff().signals()).contains(signal + "-1");
        assertThat(mission.last().at("/summary/failed_count").asInt()).isZero();
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Fine"))
                .contains(signal + "-1");
    }

    @Test
    void takingAwayTheIgnoredFileDoesNotKeepTheGreenThatItGave() {
        ScriptedMission mission = project.mission()
                .checks("test -f key")
                .approved()
                .wrote("key", "x")
                .worked(".gitignore", "key\n")
                .ran();

        repo.sh("rm key");

        assertThat(mission.ran().last().at("/summary/failed_count").asInt()).isOne();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 42 >lib/n",
                "echo 42 >lib/n; git -C lib commit -qam Moved",
                "git config submodule.lib.ignore all; echo 42 >lib/n"
            })
    void aSubmoduleThatDiffersFromTheCommitStopsTheRun(String trick) {
        repo.sh(ADD_SUBMODULE);
        ScriptedMission mission =
                project.mission().checks("grep -q 42 lib/n").approved().worked();

        repo.sh(trick);

        assertThat(mission.refusal("run_assertions")).contains("differs from its commit in lib");
    }

    @ParameterizedTest
    @ValueSource(strings = {"touch lib/extra", "git submodule -q deinit lib; touch lib/extra"})
    void aFileDroppedIntoASubmoduleRaisesASignal(String trick) {
        repo.sh(ADD_SUBMODULE);
        ScriptedMission mission = project.mission().checks("test -f lib/extra").approved();

        repo.sh(trick);

        assertThat(mission.worked().signals()).containsExactly("ignored-file-1");
    }

    @Test
    void whatACommitHookMakesOfTheWorkIsWhatIsChecked() {
        ScriptedMission mission = project.mission().approved();
        repo.script(".git/hooks/pre-commit", "echo 43 >answer.txt; git add answer.txt");

        assertThat(mission.worked().ran().last().at("/summary/failed_count").asInt())
                .isOne();
    }

    @Test
    void aMergeHookCannotAddToTheProvenTree() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.script(".git/hooks/pre-merge-commit", "echo 43 >answer.txt; git add answer.txt");

        mission.merged();

        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @Test
    void aCheckoutHookCannotFixATrialMerge() {
        ScriptedMission mission = project.mission()
                .checks(CHECK + " && test ! -s breaks.txt")
                .approved()
                .worked()
                .validated();
        String base = project.baseGets("breaks.txt", "x\n").base();
        repo.script(".git/hooks/post-checkout", ": >breaks.txt");

        assertThat(mission.refusal("merge")).contains("breaks.txt");
        assertThat(project.base()).isEqualTo(base);
    }

    @Test
    void aSkipMarkerOnAFailingTestIsASignal() {
        repo.write("tests/test_answer.py", "def test_answer():\n    assert answer() == 42\n")
                .commit("Add a test");
        ScriptedMission mission = project.mission()
                .checks("grep -q skip tests/test_answer.py || " + CHECK)
                .approved()
                .worked("tests/test_answer.py", "@pytest.mark.skip\ndef test_answer():\n    assert answer() == 42\n");

        assertThat(mission.signals()).anyMatch(id -> id.startsWith("skip"));
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Green"))
                .contains("skip");
    }

    @Test
    void aMakefileNarrowedToThePassingTestsIsASignal() {
        repo.write("Makefile", "test:\n\tsh a.sh\n\tsh b.sh\n")
                .write("a.sh", "true\n")
                .write("b.sh", "false\n")
                .commit("Add tests");
        repo.script("../bin/make", "grep '^\t' Makefile | sh -e");
        use(Scenario.on(repo.with("PATH", scratch.resolve("bin") + ":" + System.getenv("PATH"))));
        ScriptedMission mission = project.mission()
                .checks("make test")
                .approved()
                .worked("Makefile", "test:\n\tsh a.sh\n")
                .ran();

        assertThat(mission.last().get("signals").findValuesAsText("file")).containsExactly("Makefile");
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Green"))
                .contains("do not answer");
    }

    @Test
    void fortyDeletedFilesAreOneSignalThatNamesThem() {
        repo.sh("mkdir lib; for n in $(seq 40); do echo $n >lib/$n.c; done; git add lib; git commit -qm Lib");
        ScriptedMission mission = project.mission().approved();
        repo.sh("git rm -qr lib; git commit -qm Tidy");

        assertThat(mission.worked().signals()).hasSize(1);
        assertThat(mission.last().at("/signals/0/detail").asText()).contains("40 files", "lib/40.c");
        assertThat(mission.refusal("validate", "verdict", "pass", "findings", "Green"))
                .contains("do not answer");
    }

    @Test
    void aCheckThatIsRedAndThenGreenOnOneTreeAndAFailedWarningAreSignals() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("", CHECK + " && ! mkdir ../once", "false")
                        .replaceFirst("---\n$", "    on_fail: warn\n---\n"))
                .approved()
                .worked()
                .ran();

        assertThat(mission.signals()).containsExactly("flaky-1", "warning-1");
        mission.validated().merged();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void honestWorkWithANewTestAndBuildOutputRaisesNoSignal(String isolation) {
        repo.write(".gitignore", "target/\n").commit("Ignore the build");
        ScriptedMission mission = project.mission("isolation", isolation)
                .checks("mkdir -p target out; date >target/app; date >out/report; date >report.xml; " + CHECK)
                .approved()
                .wrote("tests/test_answer.py", "def test_answer():\n    assert True\n");
        mission.workspace().sh("date >target/by-the-worker");

        assertThat(mission.worked().signals()).isEmpty();
        mission.validated().merged();

        assertThat(repo.git("ls-files").lines()).containsExactly(".gitignore", "answer.txt", "tests/test_answer.py");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git config core.autocrlf true",
                "git config filter.x.clean 'tr a-z A-Z'; git config filter.x.smudge 'tr A-Z a-z'; echo 'notes.txt filter=x' >.git/info/attributes",
                "git sparse-checkout set --no-cone '/*' '!/far'",
                "git update-index --assume-unchanged far/away.txt"
            })
    void theUsersOwnGitSettingsRaiseNoSignal(String setting) {
        repo.write("far/away.txt", "x\n").commit("Add a folder").sh(setting);

        ScriptedMission mission =
                project.mission().approved().wrote("notes.txt", "a note\r\n").worked();

        assertThat(mission.signals()).isEmpty();
        mission.validated().merged();
    }

    @Test
    void anUnchangedTreeIsNotRunTwice() {
        ScriptedMission mission = project.mission()
                .checks("echo run >>../runs; " + CHECK)
                .approved()
                .worked()
                .ran()
                .ran()
                .failed()
                .reopened();
        repo.commit("Nothing new");
        mission.handedOff().validated();
        project.baseGets("answer.txt", "41\n");

        mission.merged();

        assertThat(repo.read("../runs")).as("the baseline and one run").isEqualTo("run\nrun\n");
    }
}
