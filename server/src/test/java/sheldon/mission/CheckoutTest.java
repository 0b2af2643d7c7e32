package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.WorkingCopy;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** The user's checkout as a workspace: who holds it, and what is left of it afterwards. */
class CheckoutTest extends OnScenario {
    @Test
    void aContractMayBeRevisedUntilApprovalAndNoCheckRunsBefore() {
        ScriptedMission mission =
                project.mission().checks("touch ../first; false").checks("touch ../second; false");
        assertThat(scratch.resolve("second")).doesNotExist();

        mission.approved();

        assertThat(scratch.resolve("first")).doesNotExist();
        assertThat(scratch.resolve("second")).exists();
        assertThat(mission.refusal("write_contract", "contract", ScriptedMission.contractOf("", "false")))
                .contains("implementing");
    }

    @Test
    void otherMissionsComeAndGoWhileAWorkerIsBusy() {
        ScriptedMission busy = project.mission().approved().wrote("answer.txt", "42\n");

        ScriptedMission second = project.mission().checks("false");
        assertThat(second.refusal("approve")).contains(busy.id(), "holds the checkout");
        second.aborted();

        assertThat(project.mission().checks("false").refusal("approve")).contains(busy.id());
        assertThat(repo.git("branch", "--show-current")).isEqualTo(busy.branch());
        busy.handedOff().validated().merged();
    }

    @Test
    void ofTwoServersThatApproveAtOnceOneWins() {
        try (Scenario other = Scenario.spawned(repo)) {
            List<ScriptedMission> missions =
                    List.of(project.mission().checks("false"), other.mission().checks("false"));

            List<Client.Pending> calls =
                    missions.stream().map(mission -> mission.start("approve")).toList();

            assertThat(calls).extracting(call -> call.answer().isError()).containsExactlyInAnyOrder(true, false);
            assertThat(missions)
                    .extracting(ScriptedMission::phase)
                    .containsExactlyInAnyOrder("implementing", "contract_review");
        }
    }

    @Test
    void uncommittedEditsRefuseApprovalAndStayAsTheyAre() {
        repo.sh("echo staged >answer.txt; git add answer.txt; echo unstaged >answer.txt");
        ScriptedMission mission = project.mission().checks("false");

        assertThat(mission.refusal("approve")).contains("answer.txt", "stash", "worktree");

        assertThat(repo.sh("git show :answer.txt; cat answer.txt")).isEqualTo("staged\nunstaged");
        assertThat(mission.phase()).isEqualTo("contract_review");
    }

    @ParameterizedTest
    @CsvSource({
        "merge, git add -A", "merge, git add -A && git commit -qm All", "merge, git add -N .",
                "merge, git add -Af -- . ':!.missions' && git commit -qm All",
        "abort, git add -A", "abort, git add -A && git commit -qm All", "abort, git add -N .",
                "abort, git add -Af && git commit -qm All"
    })
    void theUsersUntrackedFilesNeitherLandNorChange(String ending, String worker) {
        repo.write(".gitignore", "local/\n").commit("Ignore");
        Map<String, String> theirs = Map.of(
                "notes.txt", "mine\r\n", "drafts/é x.md", "draft", "local/db", "rows", ".epics/1/epic.md", "plan");
        theirs.forEach(repo::write);
        ScriptedMission mission = project.mission().approved().wrote("answer.txt", "42\n");
        String before = "?? .epics/\n?? drafts/\n?? notes.txt";

        repo.sh(worker);
        if (ending.equals("merge")) {
            assertThat(mission.handedOff().signals()).isEmpty();
            mission.validated().merged();
        } else {
            mission.aborted();
            assertThat(repo.git("show", mission.branch() + ":answer.txt")).isEqualTo("42");
        }

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n" + before);
        theirs.forEach((path, text) -> assertThat(repo.read(path)).isEqualTo(text));
        assertThat(repo.git("log", "--name-only", "--format=", "main").lines().distinct())
                .containsOnly("answer.txt", ".gitignore");
        assertThat(mission.phase()).isIn("done", "aborted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"merge", "abort"})
    void editsThatTheUserMakesMeanwhileComeBackStagedAndUnstaged(String ending) {
        repo.write("mine.txt", "0\n").commit("Mine");
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.sh("echo 1 >mine.txt; git add mine.txt; echo 2 >mine.txt; echo 3 >new.txt");

        mission.call(ending);

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\nMM mine.txt\n?? new.txt");
        assertThat(repo.sh("git show :mine.txt; cat mine.txt new.txt")).isEqualTo("1\n2\n3");
    }

    @Test
    void aFileThatTheWorkerDidNotWriteIsContamination() {
        ScriptedMission mission = project.mission().approved().wrote("answer.txt", "42\n");
        repo.write("stray.txt", "whose?\n");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("contamination", "stray.txt");

        repo.sh("rm stray.txt");
        assertThat(mission.handedOff().last().get("staged_files"))
                .extracting(JsonNode::asText)
                .containsExactly("answer.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git switch -qc feature", "git switch -q --detach"})
    void theCheckoutReturnsToWhereItWas(String move) {
        repo.sh(move);
        String place = repo.git("status", "--porcelain=v2", "--branch");

        project.mission().approved().worked().validated().merged();

        assertThat(repo.git("status", "--porcelain=v2", "--branch")).isEqualTo(place);
        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git switch -qc elsewhere", "git switch -q --detach"})
    void aWorkerThatLeftItsBranchIsNoticedAndLosesNoCommit(String move) {
        ScriptedMission mission = project.mission().approved();
        repo.sh(move);
        String commit = repo.write("answer.txt", "42\n").commit("Astray").git("rev-parse", "HEAD");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("not on " + mission.branch(), "cherry-pick");
        assertThat(mission.call("resume").get("next_action_hint").asText()).startsWith("First:");
        mission.aborted();

        assertThat(repo.git("for-each-ref", "--contains", commit)).isNotEmpty();
        assertThat(repo.git("branch", "--show-current")).isEqualTo(move.endsWith("elsewhere") ? "elsewhere" : "main");
    }

    @Test
    void abortDeletesTheBranchThatHoldsTheCheckoutAndItsWorkCanBeCarriedOn() {
        repo.write("mine.txt", "the user's\n");
        ScriptedMission mission = project.mission().approved();
        repo.commit("Everything");
        mission.wrote("answer.txt", "42\n");

        assertThat(mission.call("abort", "delete_branch", true)
                        .get("branch_deleted")
                        .asBoolean())
                .isTrue();
        assertThat(repo.git("branch", "--format=%(refname:short)")).isEqualTo("main");
        assertThat(repo.read("answer.txt")).isEqualTo("41\n");

        ScriptedMission successor = project.mission("from", mission.id());
        assertThat(successor.call("read").get("contract").asText()).contains(ScriptedMission.ANSWER_CHECK);
        successor.approved().handedOff().validated().merged();
        assertThat(repo.git("status", "--short")).isEqualTo("?? mine.txt");
        assertThat(repo.read("answer.txt")).isEqualTo("42\n");
    }

    @Test
    void aBlockedWorkerKeepsItsCommitsAndTheNewContractNeedsApproval() {
        ScriptedMission mission =
                project.mission().checks("grep -qx 43 answer.txt").approved().wrote("answer.txt", "42\n");

        mission.call("handoff", "summary", "43 is a typo", "blocked", true);
        assertThat(mission.refusal("run_assertions")).contains("contract_review");
        assertThat(mission.checks("test -f answer.txt").refusal("approve")).contains("already green");

        mission.checks(ScriptedMission.ANSWER_CHECK)
                .approved()
                .handedOff()
                .validated()
                .merged();
        assertThat(repo.git("log", "-1", "--format=%B"))
                .contains("red -> green")
                .doesNotContain("43 answer");
    }

    @ParameterizedTest
    @CsvSource({
        "abort, git switch -q main",
        "abort, git rm -q 'my notes'; git commit -qm Tidy",
        "merge, git rm -q 'my notes'; git commit -qm Tidy"
    })
    void theUsersFileThatAWorkersCommitCarriedOffComesBack(String ending, String then) {
        repo.write("my notes", "mine\n").write("dropped", "mine\n");
        ScriptedMission mission = project.mission().approved();
        repo.sh("rm dropped; echo 42 >answer.txt; git add -A; git commit -qm All; " + then);
        if (ending.equals("merge")) {
            mission.handedOff().validated();
        }

        assertThat(mission.call(ending).get("notes").toString()).contains("put back", "my notes");

        assertThat(repo.read("my notes")).isEqualTo("mine\n");
        assertThat(repo.git("status", "--short")).isEqualTo("?? \"my notes\"");
    }

    @Test
    void aWorkerThatCommitsAChecksOutputIsToldBeforeItCostsARound() {
        ScriptedMission mission = project.mission()
                .checks("echo $$ >report.txt; " + ScriptedMission.ANSWER_CHECK)
                .approved();
        repo.write("answer.txt", "42\n").commit("All");

        assertThat(mission.handedOff().last().get("warnings").toString()).contains("report.txt", "git rm --cached");

        repo.sh("git rm -q --cached report.txt; git commit -qm Tidy");
        assertThat(mission.handedOff().last().get("warnings")).isEmpty();
        mission.validated().merged();
    }

    @Test
    void bytecodeAndAnEditorsSwapFileAreNoContamination() {
        ScriptedMission mission = project.mission().approved();
        repo.write("src/__pycache__/new.cpython-311.pyc", "x").write(".answer.txt.swp", "x");

        assertThat(mission.worked().signals()).isEmpty();
        mission.validated().merged();
        assertThat(repo.git("ls-files")).isEqualTo("answer.txt");
    }

    @Test
    void aRefusedHandoffNamesWhatItTookOutOfTheCommitsAndTheIndex() {
        repo.write("committed.txt", "mine\n").write("staged.txt", "mine\n");
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: [locked.txt]", ScriptedMission.ANSWER_CHECK))
                .approved();
        repo.sh("touch locked.txt; git add locked.txt committed.txt; git commit -qm Work; git add staged.txt");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("locked.txt", "committed.txt", "staged.txt");
    }

    @Test
    void whatAFormatterHookLeavesUnstagedGoesBackToTheWorker() {
        ScriptedMission mission = project.mission().approved().wrote("answer.txt", "  42\n");
        repo.script(".git/hooks/pre-commit", "echo 42 >answer.txt");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("hook changed answer.txt");
        mission.handedOff().validated().merged();
        assertThat(project.onBase("answer.txt")).isEqualTo("42");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rebase main", "rebase --apply main", "cherry-pick main", "revert --no-edit main", "bisect start"
            })
    void anAbortCallsOffWhatTheWorkerLeftUnfinishedAndKeepsAllOfIt(String operation) {
        repo.write("mine.txt", "0\n").commit("Mine");
        ScriptedMission mission = project.mission().approved();
        String commit = repo.write("answer.txt", "42\n").commit("Work").git("rev-parse", "HEAD");
        project.baseGets("answer.txt", "40\n");
        repo.sh("git " + operation + "; echo 1 >mine.txt");

        mission.wrote("answer.txt", "half resolved\n").aborted();

        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main\n M mine.txt");
        assertThat(new WorkingCopy(repo.project().git()).unfinishedOperation()).isEmpty();
        assertThat(repo.git("rev-parse", mission.branch())).isEqualTo(commit);
        assertThat(repo.sh("git show $(git for-each-ref --format='%(refname)' refs/sheldon):answer.txt"))
                .isEqualTo("half resolved");
    }

    @Test
    void aHandoffInTheMiddleOfARebaseSaysSo() {
        ScriptedMission mission = project.mission().approved();
        repo.write("answer.txt", "42\n").commit("Work");
        project.baseGets("answer.txt", "40\n");
        repo.sh("! git rebase main");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("rebase is in progress");
    }

    @Test
    void aMissionSurvivesAGitCleanOfItsFolder() {
        ScriptedMission mission = project.mission().approved().worked();

        repo.git("clean", "-qxfd");
        mission.validated().merged();

        assertThat(mission.call("read").get("contract").asText()).contains(ScriptedMission.ANSWER_CHECK);
        assertThat(repo.git("status", "--short")).isEmpty();
    }
}
