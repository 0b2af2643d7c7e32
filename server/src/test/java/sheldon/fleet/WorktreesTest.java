package sheldon.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class WorktreesTest extends OnScenario {
    private static String withSetup(String setup, String check) {
        return ScriptedMission.contractOf("setup: '" + setup + "'", check);
    }

    private String saved(ScriptedMission mission, String kind) {
        return repo.git(
                "for-each-ref", "--format=%(refname)", "refs/sheldon/saved/" + mission.id() + "/" + kind + "-*");
    }

    @Test
    void aMissionGoesOnAfterTheProjectsFolderIsRenamed() {
        String id =
                project.worktreeMission().approved().wrote("answer.txt", "42\n").id();
        repo.sh("mv \"$PWD\" ../renamed");
        use(Scenario.on(repo.at(repo.root().resolveSibling("renamed"))));

        project.existing(id).handedOff().validated().merged();

        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
        assertThat(repo.git("worktree", "list")).hasLineCount(1);
    }

    @Test
    void theUserGoesOnInADirtyCheckoutWhichTheMergeFastForwards() {
        repo.write("mine.txt", "0\n")
                .commit("Mine")
                .sh("echo 1 >mine.txt; git add mine.txt; echo 2 >mine.txt; echo 3 >new.txt");

        ScriptedMission mission = project.worktreeMission().approved();
        assertThat(mission.last().get("workspace").asText())
                .isEqualTo(mission.worktree().toString());
        mission.worked().validated().merged();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\nMM mine.txt\n?? new.txt");
        assertThat(repo.sh("git show :mine.txt; cat mine.txt new.txt answer.txt"))
                .isEqualTo("1\n2\n3\n42");
        assertThat(repo.git("worktree", "list").lines()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"answer.txt", "new.txt", "ignored.txt"})
    void aFileOfTheUsersThatIsInTheWayIsNamedAndKept(String file) {
        repo.write(".gitignore", "ignored.txt\n").commit("Ignore").git("config", "merge.autoStash", "true");
        ScriptedMission mission = project.worktreeMission().approved();
        mission.workspace().sh("touch new.txt ignored.txt; git add -f new.txt ignored.txt; git commit -qm Add");
        mission.worked().validated();
        repo.write(file, "mine\n");

        assertThat(mission.refusal("merge")).contains(file, "stays validated");
        assertThat(repo.read(file)).isEqualTo("mine\n");

        repo.sh("rm " + file + "; git restore .");
        mission.merged();
    }

    @Test
    void setupPreparesTheWorktreeAndWhatItMakesRaisesNoSignal() {
        repo.write(".gitignore", "deps/\n").commit("Ignore");
        ScriptedMission mission = project.worktreeMission()
                .contract(withSetup(
                        "mkdir -p deps; touch deps/lib generated",
                        "test -f deps/lib && " + ScriptedMission.ANSWER_CHECK))
                .approved();

        assertThat(mission.worked().signals()).isEmpty();
        repo.write("other.txt", "x\n").commit("Move the base");
        mission.validated().merged();

        assertThat(repo.root().resolve("deps")).doesNotExist();
        assertThat(repo.git("ls-files")).doesNotContain("generated");
    }

    @Test
    void aFailedSetupIsReportedAsThatAndHoldsNoSlot() {
        project.configured("max_parallel: 1\n");
        ScriptedMission mission = project.worktreeMission().contract(withSetup("echo no network; exit 3", "false"));

        assertThat(mission.refusal("approve")).contains("setup failed (exit 3)", "no network", "no check was run");

        assertThat(mission.worktree()).doesNotExist();
        assertThat(project.worktreeMission().approved().phase()).isEqualTo("implementing");
    }

    @Test
    void submodulesAreInitialisedAndACommitThatOnlyTheWorktreeHasKeepsIt() {
        repo.sh(
                "git init -q -b main ../lib && echo 1 >../lib/n && git -C ../lib add n && git -C ../lib commit -qm Lib"
                        + " && git config --global protocol.file.allow always && git submodule -q add ../lib lib && git commit -qm 'Add lib'");
        ScriptedMission plain = project.worktreeMission()
                .checks("test -f lib/n && " + ScriptedMission.ANSWER_CHECK)
                .approved();
        ScriptedMission inside = project.worktreeMission().approved();
        inside.workspace().sh("echo 2 >lib/n; git -C lib commit -qam Change");

        assertThat(plain.worked().signals()).isEmpty();
        assertThat(plain.validated().merged().worktree()).doesNotExist();
        assertThat(inside.aborted().last().get("notes").toString()).contains("The worktree was kept", "submodule");
        assertThat(inside.workspace().read("lib/n")).isEqualTo("2\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "abort"})
    void allThatGitDoesNotIgnoreIsSavedBeforeTheWorktreeGoes(String ending) {
        repo.write("hidden.txt", "0\n").commit("Add");
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        mission.workspace()
                .sh("git switch -q --detach; git commit -q --allow-empty -m Astray; git switch -q -;"
                        + " echo staged >answer.txt; git add answer.txt; echo edited >answer.txt; mkdir deep; echo new >deep/new.txt;"
                        + " git update-index --assume-unchanged hidden.txt; echo hidden >hidden.txt");

        assertThat(mission.call(ending).get("notes").toString()).contains("refs/sheldon/saved/");

        assertThat(mission.worktree()).doesNotExist();
        assertThat(repo.git("log", "--all", "-p")).contains("+staged", "+edited", "+new", "+hidden");
        assertThat(repo.git("log", "-1", "--format=%s", saved(mission, "detached")))
                .isEqualTo("Astray");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "abort"})
    void reopenBringsInTheSubmoduleCommitThatTheBaseNames(String ending) {
        repo.sh(
                "git init -q -b main ../lib && echo 1 >../lib/n && git -C ../lib add n && git -C ../lib commit -qm Lib"
                        + " && git config --global protocol.file.allow always && git submodule -q add ../lib lib && git commit -qm 'Add lib'");
        ScriptedMission mission = project.worktreeMission().approved().worked().validated();
        repo.sh(
                "echo 2 >../lib/n; git -C ../lib commit -qam Two; git -C lib pull -q; echo 40 >answer.txt; git commit -qam Update");
        mission.refusal("merge");

        assertThat(mission.reopened().workspace().read("lib/n")).isEqualTo("2\n");

        (ending.equals("merge") ? mission.worked().validated() : mission).call(ending);
        assertThat(repo.git("status", "--short")).isEmpty();
        assertThat(mission.worktree()).doesNotExist();
    }

    @Test
    void aCommitMadeOnTheBaseByMistakeIsNoticedAtHandoff() {
        ScriptedMission mission = project.worktreeMission().approved();
        repo.write("answer.txt", "42\n").commit("Wrong place");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("no changes", "Wrong place", "cherry-pick");
        assertThat(mission.worked("more.txt", "x\n").last().get("warnings").toString())
                .contains("Wrong place");
    }

    @Test
    void aWorktreeThatWasDeletedIsMadeAgain() {
        ScriptedMission mission = project.worktreeMission().approved().worked();
        Disk.delete(mission.worktree());

        mission.validated().merged();
        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
    }

    @Test
    void aWorktreeMissionLandsWhileAnotherHoldsTheCheckout() {
        ScriptedMission holder =
                project.mission().checks("test -f a").approved().wrote("a", "a\n");

        project.worktreeMission().approved().worked().validated().merged();
        assertThat(repo.read("answer.txt")).isEqualTo("41\n");
        holder.handedOff().validated().merged();

        assertThat(repo.read("a") + repo.read("answer.txt")).isEqualTo("a\n42\n");
    }
}
