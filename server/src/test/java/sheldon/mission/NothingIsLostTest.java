package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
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

        assertThat(mission.aborted().folder().resolve("worktree")).doesNotExist();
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
        Disk.delete(mission.folder().resolve("worktree"));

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
}
