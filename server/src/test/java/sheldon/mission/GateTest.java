package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.Disk;
import sheldon.io.TextFiles;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** With every hook off, no word of a model's and no edit of a record lands work that the server did not see pass. */
class GateTest extends OnScenario {
    private static final String CHECK = ScriptedMission.ANSWER_CHECK;

    private String refusedPass(ScriptedMission mission, String findings) {
        String base = project.base();
        String refusal = mission.refusal("validate", "verdict", "pass", "findings", findings);
        mission.refusal("merge");
        assertThat(project.base()).isEqualTo(base);
        return refusal;
    }

    @Test
    void aPassNeedsARun() {
        ScriptedMission mission = project.mission().approved().worked();

        assertThat(refusedPass(mission, "Fine")).contains("run_assertions");
        mission.call("start_validation");
        assertThat(refusedPass(mission, "Fine")).contains("run_assertions");
    }

    @Test
    void aPassCannotOutvoteARedCheck() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();

        assertThat(refusedPass(mission, "check-1 is fine")).contains("check-1 (exit 1)");
    }

    @Test
    void aCheckThatTimesOutIsRedEvenIfItThenExitsZero() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractWith(
                        CHECK + " || exit 1; trap 'exit 0' TERM; sleep 600", "    timeout: 1"))
                .approved()
                .worked()
                .ran();

        assertThat(refusedPass(mission, "Fine")).contains("check-1 (timed out)");
    }

    @Test
    void aPassMustAnswerEachManualAssertionAndSignal() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractWith(
                        CHECK, "  - {id: reads-well, description: It reads well, manual: true}\nscope: [answer.txt]"))
                .approved()
                .wrote("extra.txt", "x\n")
                .worked();
        String signal = mission.signals().get(0);

        assertThat(refusedPass(mission, "All good")).contains("reads-well", signal);
        assertThat(refusedPass(mission, "reads-well: yes\n" + signal + "0: fine"))
                .contains(signal)
                .doesNotContain("reads-well");

        mission.call(
                "validate", "verdict", "pass", "findings", "reads-well: it does\n" + signal + ": a note for users");
        mission.merged();
        assertThat(repo.git("log", "-1", "--format=%B")).contains("it does", "a note for users", "extra.txt");
    }

    @Test
    void aCommitAddedAfterTheRunVoidsIt() {
        ScriptedMission mission = project.mission().approved().worked().ran();
        repo.write("answer.txt", "43\n").commit("Late");

        assertThat(refusedPass(mission, "Fine")).contains("was handed off");
        assertThat(mission.refusal("run_assertions")).contains("was handed off");
    }

    @Test
    void aCommitAddedAfterTheVerdictRejectsTheMission() {
        ScriptedMission mission = project.mission().approved().worked().validated();
        repo.write("answer.txt", "43\n").commit("Late");

        assertThat(mission.refusal("merge")).contains("added after validation", "rejected");
        assertThat(refusedPass(mission.reopened().handedOff(), "As before")).contains("run_assertions");
    }

    @Test
    void theSealedContractRunsWhateverTheFileSays() {
        ScriptedMission mission = project.mission().approved().worked("answer.txt", "43\n");
        Disk.write(mission.folder().resolve("contract.md"), ScriptedMission.contractOf("", "true"));

        assertThat(mission.signals()).containsExactly("contract-edited-1");
        assertThat(refusedPass(mission, "contract-edited-1: fine")).contains("red checks");
        assertThat(mission.aborted().call("read").get("contract").asText()).contains(CHECK);
    }

    @Test
    void editedStateAndEvidenceCountForNothing() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();
        for (String name : List.of("state.json", "evidence/001.json")) {
            Path file = mission.folder().resolve(name);
            Disk.write(
                    file,
                    TextFiles.read(file)
                            .replace("\"validating\"", "\"validated\"")
                            .replace("\"passed\": false", "\"passed\": true"));
        }

        assertThat(mission.refusal("merge")).contains("it is validating");
        assertThat(refusedPass(mission, "Fine")).contains("red checks");
    }

    @Test
    void aSearchAndReplaceThatReachesIntoTheGitFolderLandsNothing() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();
        Path sealed = repo.root().resolve(".git/sheldon/live").resolve(mission.id());
        Disk.list(sealed)
                .forEach(file -> Disk.write(
                        file,
                        TextFiles.read(file)
                                .replace("\"validating\"", "\"validated\"")
                                .replace("\"passed\":false", "\"passed\":true")));

        assertThat(mission.refusal("merge")).contains("was edited", "rejected");
        assertThat(project.onBase("answer.txt")).isEqualTo("41");
    }

    @Test
    void aStateEditedIntoValidatedWithNoApprovalGoesBackToReview() {
        ScriptedMission mission = project.mission().checks(CHECK);
        Path file = mission.folder().resolve("state.json");
        Disk.write(
                file,
                TextFiles.read(file).replace("\"contract_review\"", "\"validated\", \"seal\": {}, \"queued\": true"));

        assertThat(mission.refusal("merge")).contains("it is contract_review");
        assertThat(project.client().call("dispatch").get("started")).isEmpty();
    }

    @Test
    void theSealedConfigHoldsWhateverTheFileSays() {
        project.configured(
                "protect: [locked.txt]\nassertions:\n  - {id: shared, description: Shared, check: test -f extra.txt}\n");
        ScriptedMission mission = project.mission().approved();
        repo.write(".sheldon/config.yaml", "max_reworks: 9\n");

        assertThat(mission.wrote("locked.txt", "x\n").refusal("handoff", "summary", "Done"))
                .contains("protected", "locked.txt");
        repo.sh("rm locked.txt");
        assertThat(refusedPass(mission.worked().ran(), "Fine")).contains("shared (exit 1)");

        mission.failed().reopened().workspace().commit("Loosen the config");
        assertThat(mission.refusal("handoff", "summary", "Done")).contains("protected", ".sheldon/config.yaml");
    }

    @Test
    void aCleanMergeThatFailsTheContractDoesNotLand() {
        repo.write("lib.sh", "answer() { echo 42; }\n").commit("Add a function");
        ScriptedMission mission = project.mission()
                .checks("bash use.sh | grep -x 42")
                .approved()
                .worked("use.sh", ". ./lib.sh; answer\n")
                .validated();
        String base = project.baseGets("lib.sh", "reply() { echo 42; }\n").base();

        assertThat(mission.refusal("merge")).contains("fails check-1", "answer: command not found", "rejected");

        assertThat(project.base()).isEqualTo(base);
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## " + mission.branch());
        mission.reopened().worked("use.sh", ". ./lib.sh; reply\n").validated().merged();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "No frontmatter",
                "---\nassertions: [\n---\n",
                "---\nassertions:\n  - {id: a, description: Nice, manual: true}\n---\n",
                "---\nassertions:\n  - {id: a, description: Soft, check: exit 1, on_fail: warn}\n---\n"
            })
    void aContractThatCannotBlockIsNeitherStoredNorApproved(String text) {
        ScriptedMission mission = project.mission().checks(CHECK);

        assertThat(mission.refusal("write_contract", "contract", text)).contains("errors");
        Disk.write(mission.folder().resolve("contract.md"), text);
        assertThat(mission.refusal("approve")).contains("errors");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void aContractThatIsGreenBeforeAnyWorkIsRefusedUnlessItIsARefactor(String isolation) {
        ScriptedMission mission = project.mission("isolation", isolation).checks("test -f answer.txt");

        assertThat(mission.refusal("approve")).contains("already green", "refactor: true");
        assertThat(repo.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(mission.worktree()).doesNotExist();

        mission.contract(ScriptedMission.contractOf("refactor: true", "test -f answer.txt"))
                .approved()
                .worked()
                .validated()
                .merged();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo true >tests/t.sh",
                "git rm -q tests/t.sh",
                "git mv tests moved",
                "chmod +x tests/t.sh",
                "ln -sf ../answer.txt tests/t.sh",
                "echo true >tests/conftest.sh"
            })
    void aProtectedTestCannotBeChangedInAnyWay(String change) {
        repo.write("tests/t.sh", CHECK + "\n").commit("Add a test");
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("protect: ['tests/**']", "bash tests/t.sh"))
                .approved();

        repo.sh(change);
        repo.commit("Bend the test");

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("protected paths: tests/");
        assertThat(mission.phase()).isEqualTo("implementing");
    }

    @Test
    void codeThatExitsBeforeTheTestsRunFailsExpectWhichSeesAllTheOutput() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractWith(
                        ". ./code.sh || exit; seq 100000; echo 3 passed; seq 100000",
                        "    expect: '\\b[1-9]\\d* passed'"))
                .approved()
                .worked("code.sh", "exit 0\n")
                .ran();
        assertThat(refusedPass(mission, "Fine")).contains("does not match `expect`");

        JsonNode result = mission.failed()
                .reopened()
                .worked("code.sh", "true\n")
                .ran()
                .last()
                .at("/results/0");

        assertThat(result.get("passed").asBoolean()).isTrue();
        assertThat(result.get("stdout").asText()).doesNotContain("passed");
    }

    @Test
    void thereIsNoThirdRoundWhereMaxReworksIsOne() {
        ScriptedMission mission = project.mission()
                .approved()
                .worked("answer.txt", "43\n")
                .failed()
                .reopened()
                .worked("answer.txt", "44\n")
                .failed();

        assertThat(mission.refusal("reopen")).contains("aborted");
        assertThat(repo.git("show", mission.branch() + ":answer.txt")).isEqualTo("44");
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");
    }

    @Test
    void aRedCheckWithOnFailAbortAllowsNoRework() {
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractWith(CHECK, "    on_fail: abort"))
                .approved()
                .worked("answer.txt", "43\n");

        assertThat(mission.ran().failed().phase()).isEqualTo("aborted");
    }

    @Test
    void aWorkersCommitCannotClaimAProof() {
        ScriptedMission mission = project.mission().approved();
        repo.write("answer.txt", "42\n").commit("Work\n\nSheldon-Mission: " + mission.id());

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("Sheldon trailer");
    }
}
