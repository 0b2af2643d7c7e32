package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Accidents between an agent and a user who keeps working. */
class NothingIsLostTest extends OnScenario {
    private String saved() {
        return repo.git("log", "-p", "--glob=refs/sheldon/saved/*");
    }

    private ScriptedMission inConflict(String isolation) {
        repo.git("switch", "-q", "--detach");
        ScriptedMission mission =
                project.mission("isolation", isolation).approved().worked().validated();
        project.baseGets("answer.txt", "40\n");
        return mission;
    }

    @ParameterizedTest
    @CsvSource({"local/data.db, local", "local, local/theirs.txt", "local/data.db, local/data.db"})
    void anIgnoredFileInTheWayOfTheBaseStopsReopenInTheCheckout(String mine, String theirs) {
        ScriptedMission mission = inConflict("checkout");
        project.baseGets(theirs, "theirs\n");
        repo.write(".git/info/exclude", "local\n").write(mine, "rows\n");
        mission.refusal("merge");

        assertThat(mission.refusal("reopen")).contains(mine, "nothing was changed");
        assertThat(repo.read(mine)).isEqualTo("rows\n");

        repo.sh("mv local ../local");
        mission.reopened().worked().validated().merged();
    }

    @Test
    void anIgnoredFolderInAWorktreeIsSavedBeforeTheBaseReplacesIt() {
        ScriptedMission mission = inConflict("worktree");
        project.baseGets("local", "theirs\n");
        repo.write(".git/info/exclude", "local\n");
        mission.workspace().write("local/data.db", "rows\n");
        mission.refusal("merge");

        assertThat(mission.reopened().last().get("notes").toString()).contains("refs/sheldon/saved/", "local/data.db");
        assertThat(saved()).contains("+rows");
    }

    @Test
    void ignoredWorkIsSavedWhenAWorktreeGoesAndInstalledFilesAreNot() {
        repo.write(".git/info/exclude", "*.db\nnode_modules\n");
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace().write("dev.db", "rows\n").write("node_modules/a/index.js", "installed\n");

        assertThat(mission.aborted().worktree()).doesNotExist();
        assertThat(saved()).contains("+rows").doesNotContain("installed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git merge -q main", "git merge -q --no-commit main"})
    void theUsersEditOfAFileThatCameFromTheBaseOutlivesAnAbort(String merge) {
        repo.write("notes.txt", "first\n").commit("Notes");
        ScriptedMission mission = project.mission().approved().worked();
        project.baseGets("notes.txt", "second\n");
        repo.sh(merge + "; echo mine >>notes.txt");

        mission.aborted();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n M notes.txt");
        assertThat(repo.read("notes.txt")).isEqualTo("second\nmine\n");
    }

    @Test
    void theUsersEditOfAFileThatTheWorkerWroteOutlivesAnAbort() {
        ScriptedMission mission = project.mission().approved().worked();
        repo.write("answer.txt", "mine\n");

        mission.aborted();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n M answer.txt");
        assertThat(repo.read("answer.txt")).isEqualTo("mine\n");
    }

    @Test
    void whatWasAddedInAMergeOutlivesTheCommitThatTheBaseDrops() {
        ScriptedMission mission = inConflict("worktree");
        mission.refusal("merge");
        mission.reopened().wrote("fix.txt", "fixed\n").worked().validated();
        repo.git("branch", "-f", "main", "main^");
        mission.refusal("merge");

        mission.reopened().handedOff().validated().merged();

        assertThat(project.onBase("fix.txt") + project.onBase("answer.txt")).isEqualTo("fixed42");
        assertThat(repo.git("log", "--format=%s", "main")).doesNotContain("Change answer.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void workThatBuildsOnADroppedCommitComesBackAsAConflictAndNoDroppedLineLands(String isolation) {
        repo.write("answer.txt", "regret\n").commit("Regret").git("switch", "-q", "--detach");
        ScriptedMission mission = project.mission("isolation", isolation)
                .approved()
                .wrote("answer.txt", "regret\n42\n")
                .wrote("more.txt", "more\n");
        repo.git("branch", "-f", "main", "main^");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("conflicts with that in answer.txt");
        assertThat(mission.workspace().git("status", "--short")).isEqualTo("UU answer.txt");
        assertThat(mission.refusal("handoff", "summary", "Done")).contains("conflict markers");
        mission.worked().validated().merged();

        assertThat(repo.git("log", "-p", "main")).contains("+more").doesNotContainIgnoringCase("regret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git rebase -q main", "git merge -q main"})
    void aDroppedCommitStaysOutAlthoughTheWorkerCarriesItAlong(String update) {
        repo.write("regret.txt", "x\n").commit("Regret");
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace().write("answer.txt", "42\n").commit("Work");
        repo.git("reset", "-q", "--hard", "HEAD^");
        repo.write("better.txt", "y\n").commit("Better");
        mission.workspace().sh(update);

        mission.handedOff().validated().merged();

        assertThat(repo.git("ls-files").lines()).containsExactly("answer.txt", "better.txt");
        assertThat(repo.git("log", "--format=%s")).contains("Work").doesNotContain("Regret");
    }

    @Test
    void aCommitThatTheWorkerTookFromTheBaseByItselfStaysOutOnceDropped() {
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace().write("answer.txt", "42\n").commit("Work");
        repo.write("regret.txt", "x\n").commit("Regret");
        mission.workspace().git("rebase", "-q", "main");
        repo.git("reset", "-q", "--hard", "HEAD^");

        mission.handedOff().validated().merged();

        assertThat(repo.git("ls-files")).isEqualTo("answer.txt");
    }

    @Test
    void aCommitThatIsCherryPickedFromTheBaseBeforeItIsDroppedThereIsWork() {
        ScriptedMission mission = project.worktreeMission().approved().worked("more.txt", "x\n");
        repo.write("answer.txt", "42\n").commit("Wrong place");
        mission.workspace().git("cherry-pick", "main");
        repo.git("reset", "-q", "--hard", "HEAD^");

        mission.handedOff().validated().merged();

        assertThat(repo.git("log", "--format=%s")).contains("Wrong place");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "abort"})
    void aUserOnTheirOwnBranchKeepsItAndWhatTheyStaged(String ending) {
        repo.write("notes.txt", "first\n");
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.sh("git switch -qc mine main; echo staged >notes.txt; git add notes.txt; echo edited >notes.txt");

        mission.call(ending);

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## mine\nAM notes.txt");
        assertThat(repo.sh("git show :notes.txt; cat notes.txt")).isEqualTo("staged\nedited");
    }

    @Test
    void aStagedVersionThatAHandoffReplacesIsSaved() {
        repo.write("notes.txt", "first\n");
        ScriptedMission mission = project.mission().approved();
        repo.sh("echo theirs | tee notes.txt >answer.txt; echo also >>answer.txt; git add .; echo edited >notes.txt");

        assertThat(mission.worked().last().get("warnings").toString()).contains("Staged versions are kept");
        assertThat(saved()).contains("+theirs", "+also");
    }

    @ParameterizedTest
    @CsvSource({
        "checkout, git switch -q --detach, git switch -q -", "worktree, git switch -q --detach, git switch -q -",
        "checkout, git switch -qc try, git switch -q -; git branch -qD try", "worktree, true, git reset -q --hard HEAD^"
    })
    void aWorkersCommitThatNoBranchHasIsUnderARefAtTheEnd(String isolation, String before, String after) {
        ScriptedMission mission = project.mission("isolation", isolation).approved();
        mission.workspace().sh(before + "; echo astray >try.txt; git add try.txt; git commit -qm Astray; " + after);

        mission.aborted();

        assertThat(saved()).contains("+astray");
    }

    @Test
    void aCommitThatAHandoffAcknowledgedOutlivesARewriteOfTheBranch() {
        ScriptedMission mission = project.mission().approved().worked();
        String commit = mission.last().get("commit").asText();

        repo.git("reset", "-q", "--hard", "main");

        assertThat(repo.git("for-each-ref", "--contains", commit)).contains("refs/sheldon/saved/" + mission.id());
    }

    @ParameterizedTest
    @ValueSource(strings = {"git switch -q main", "git rm -q notes.txt; git commit -qm Tidy"})
    void theUsersFileInAnAbortedMissionsCommitsDoesNotLandWithItsSuccessor(String then) {
        repo.write("notes.txt", "private\n");
        ScriptedMission first = project.mission().approved();
        repo.write("answer.txt", "42\n").commit("All").sh(then);

        project.worktreeMission("from", first.aborted().id())
                .approved()
                .handedOff()
                .validated()
                .merged();

        assertThat(repo.git("log", "-p", "main")).contains("+42").doesNotContain("private");
        assertThat(repo.read("notes.txt")).isEqualTo("private\n");
    }

    @ParameterizedTest
    @CsvSource({"sleep 600, did not finish", "exit 1, smudge filter"})
    void aMergeThatAFilterStopsHalfWayLeavesTheCheckoutAsItWas(String filter, String cause) {
        repo.write(".gitattributes", "*.big filter=slow\n")
                .write("old.txt", "old\n")
                .write("z.big", "old\n")
                .commit("More");
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace()
                .write("answer.txt", "42\n")
                .write("new/file.txt", "new\n")
                .write("z.big", "new\n")
                .sh("rm old.txt; git add -A; git commit -qm Work");
        mission.handedOff().validated();
        repo.sh("git config filter.slow.smudge '" + filter
                + "'; git config filter.slow.clean cat; git config filter.slow.required true; echo mine >notes.txt");

        try (Scenario impatient =
                Scenario.on(repo.with("SHELDON_GIT_TIMEOUT", filter.startsWith("sleep") ? "3" : "60"))) {
            assertThat(impatient.existing(mission.id()).refusal("merge")).contains(cause, "files are as they were");
        }

        assertThat(repo.git("status", "--short")).isEqualTo("?? notes.txt");
        assertThat(repo.root().resolve("new")).doesNotExist();
        repo.git("config", "filter.slow.smudge", "cat");
        mission.merged();
        assertThat(repo.read("z.big")).isEqualTo("new\n");
    }

    @Test
    void aMergeWhoseRefAHookRefusesLeavesNothingStaged() {
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.script(".git/hooks/reference-transaction", "test $1 != prepared || ! grep -q refs/heads/main");

        assertThat(mission.refusal("merge")).contains("stays validated");
        assertThat(repo.git("status", "--short")).isEmpty();
    }

    @Test
    void aCopyOfTheProjectGoesOnWithoutTouchingTheOriginal() {
        ScriptedMission original = project.worktreeMission().approved();
        Repo first = repo;
        String refs = repo.git("for-each-ref");
        repo.sh("cp -Rp \"$PWD\" ../copy");

        try (Scenario copy = Scenario.on(repo.at(repo.root().resolveSibling("copy")))) {
            copy.existing(original.id()).worked().validated().merged();
            assertThat(copy.repo().read("answer.txt")).isEqualTo("42\n");
        }

        assertThat(first.git("for-each-ref")).isEqualTo(refs);
        assertThat(original.workspace().git("status", "--short")).isEmpty();
        original.worked().validated().merged();
    }

    @Test
    void aDeletedWorktreeComesBackWithWhatWasStagedInIt() {
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace().write("answer.txt", "42\n").git("add", "answer.txt");
        Disk.delete(mission.worktree());

        mission.handedOff().validated().merged();

        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
    }

    @Test
    void anAbortCallsOffTheWorkersCherryPickAndLeavesWhatTheUserStaged() {
        repo.write("mine.txt", "0\n").commit("Mine");
        ScriptedMission mission = project.mission().approved().worked();
        project.baseGets("answer.txt", "40\n");
        repo.sh("git cherry-pick main; echo 1 >mine.txt; git add mine.txt");

        mission.aborted();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\nM  mine.txt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo local.ini >.git/info/exclude; echo mine >local.ini",
                "echo mine >local.ini; git add -N local.ini",
                "echo mine >local.ini; git add local.ini; rm local.ini",
                "git update-index --assume-unchanged answer.txt; echo mine >answer.txt",
                "git update-index --skip-worktree answer.txt; echo mine >answer.txt",
                "git config merge.autoStash true; echo mine >answer.txt",
                "git rm -q --cached answer.txt; echo mine >answer.txt"
            })
    void whatTheUserHasInTheWayOfAMergeStopsItAndStays(String user) {
        ScriptedMission mission = project.worktreeMission()
                .approved()
                .wrote("local.ini", "theirs\n")
                .worked()
                .validated();
        String look = "git status --porcelain=v2 --branch; git ls-files -vs; cat answer.txt local.ini 2>&1; true";
        String before = repo.sh(user + "; " + look);

        assertThat(mission.refusal("merge")).contains("stays validated");

        assertThat(repo.sh(look)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git commit -q --amend --reset-author -m Better",
                "git reset -q --soft HEAD^; git commit -qm Better"
            })
    void aCommitThatTheUserReplacedOnTheBaseDoesNotLandBesideItsSuccessor(String replace) {
        repo.write("key.txt", "regret\n").write("kept.txt", "x\n").commit("Regret");
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.sh("git rm -q key.txt; " + replace + "; git reflog expire --expire=now --all");

        mission.refusal("merge");
        mission.reopened().handedOff().validated().merged();

        assertThat(repo.git("log", "-p")).contains("kept.txt").doesNotContainIgnoringCase("regret");
    }

    @Test
    void aCommitThatTheUserMadeInASubmoduleOutlivesAnAbort() {
        repo.sh(
                "git init -q -b main ../lib && git -C ../lib commit -q --allow-empty -m Lib && git -c protocol.file.allow=always submodule -q add ../lib lib && git commit -qm 'Add lib'");
        ScriptedMission mission = project.mission().approved().worked();
        String commit = repo.sh(
                "cd lib; git switch -q --detach; echo mine >mine.txt; git add .; git commit -qm Mine; git rev-parse HEAD");

        mission.aborted();

        assertThat(repo.read("lib/mine.txt")).isEqualTo("mine\n");
        assertThat(repo.git("-C", "lib", "rev-parse", "HEAD")).isEqualTo(commit);
    }

    @Test
    void anIgnoredFileThatTheWorkerForcedIntoACommitStaysOnTheDiskAndOffTheBase() {
        repo.write(".git/info/exclude", "local\n").write("local/data.db", "rows\n");
        ScriptedMission mission = project.mission().approved();
        repo.sh("echo 42 >answer.txt; git add -Af answer.txt local; git commit -qm All");

        mission.handedOff().validated().merged();

        assertThat(repo.read("local/data.db")).isEqualTo("rows\n");
        assertThat(repo.git("log", "-p", "main")).doesNotContain("rows");
    }

    @Test
    void aFileThatTheUserMadeDuringTheMissionAndTheWorkerCommittedOutlivesAnAbortAndGc() {
        ScriptedMission mission = project.mission().approved();
        repo.write("later.txt", "mine\n").write("answer.txt", "42\n").commit("All");

        mission.aborted();

        assertThat(repo.git("show", mission.branch() + ":later.txt")).isEqualTo("mine");
        assertThat(CliRun.run(repo.environment(), "gc", "--days", "0", "--apply", "--merged-only")
                        .exit())
                .isZero();
        assertThat(repo.git("log", "--all", "-p")).contains("+mine");
    }

    @Test
    void aSwitchThatAFilterStopsHalfWayLeavesTheUserWhereTheyWere() {
        repo.git("branch", "mine");
        repo.write(".gitattributes", "*.big filter=slow\n")
                .write("answer.txt", "40\n")
                .write("z.big", "x\n")
                .commit("More");
        repo.sh(
                "git switch -q mine; git config filter.slow.smudge false; git config filter.slow.clean cat; git config filter.slow.required true");

        assertThat(project.mission().checks(ScriptedMission.ANSWER_CHECK).refusal("approve"))
                .contains("smudge filter");

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## mine");
    }
}
