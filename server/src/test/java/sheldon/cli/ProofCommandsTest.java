package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.proof.RetiredChecks;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;

class ProofCommandsTest extends OnScenario {
    private static CliRun run(Repo in, String... arguments) {
        return CliRun.run(in.environment(), arguments);
    }

    private ScriptedMission merged(String goal, String file, String... checks) {
        return project.mission("goal", goal)
                .checks(checks)
                .approved()
                .worked(file, "42\n")
                .validated()
                .merged();
    }

    private Repo cloned(String... options) {
        Path folder = scratch.resolve("clone");
        repo.git(Stream.concat(
                        Stream.of("clone", "-q", repo.root().toUri().toString(), folder.toString()), Stream.of(options))
                .toArray(String[]::new));
        return repo.at(folder);
    }

    @Test
    void aProofIsTheSameByMissionOrCommitAndInAPlainClone() {
        String manual = "  - id: reads-well\n    description: It reads well\n    manual: true\n---\n";
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("scope: [src/]", ScriptedMission.ANSWER_CHECK)
                        .replaceFirst("---\n$", manual))
                .approved();
        assertThat(run(repo, "proof", mission.id()).err()).contains("is implementing");
        mission.worked().validated().merged();

        CliRun proof = run(repo, "proof", mission.id());

        assertThat(proof.out())
                .contains(
                        "> Make the answer 42",
                        "| check-1 | red | green | Check 1 holds |",
                        "*Validator:* reads-well: looked at",
                        "| out-of-scope-1 | answer.txt",
                        "```sh\n" + ScriptedMission.ANSWER_CHECK + "\n```",
                        "sheldon verify " + project.base());
        assertThat(run(repo, "proof", "HEAD")).isEqualTo(proof);
        assertThat(run(cloned(), "proof", mission.id().substring(0, 8).toLowerCase(Locale.ROOT)))
                .isEqualTo(proof);
        assertThat(run(repo, "proof", "HEAD", "--json")
                        .json()
                        .at("/proof/mission")
                        .asText())
                .isEqualTo(mission.id());
        assertThat(run(repo, "proof", "HEAD^").err()).contains("holds no proof");
        assertThat(run(repo, "proof", "no/such").err()).contains("neither a commit nor a mission");
    }

    @Test
    void verifyReplaysEachProofOfARangeOnItsOwnCommitAndLeavesNoTrace() {
        String start = project.base();
        merged("One", "one.txt", "test -f one.txt && test ! -f two.txt");
        merged("Two", "two.txt", "test -f two.txt");
        Repo clone = cloned().write("one.txt", "an edit of the user's\n");

        CliRun verify = run(clone, "verify", start + "..");

        assertThat(verify.exit()).as(verify.toString()).isZero();
        assertThat(verify.out()).containsSubsequence("One", "green", "Two", "green", "Verified 2 proofs.");
        assertThat(clone.git("status", "--porcelain", "--ignored")).isEqualTo(" M one.txt");
        assertThat(clone.git("worktree", "list")).hasLineCount(1);
        assertThat(run(clone, "verify", "HEAD..HEAD").out()).contains("nothing was verified");
        assertThat(Stream.of("nope", "HEAD..nope", "..", "HEAD..HEAD..HEAD")
                        .map(bad -> run(clone, "verify", bad).exit()))
                .containsOnly(2);
    }

    @Test
    void aRedCheckFailsVerifyAndIsInTheJunitReport() {
        merged("One", "one.txt", "test -f one.txt", "echo \"<$BROKEN>\" && test -z \"$BROKEN\"");

        CliRun verify = run(repo.with("BROKEN", "today"), "verify", "HEAD", "--junit", "out/report.xml");

        assertThat(verify.exit()).isEqualTo(1);
        assertThat(verify.out()).contains("check-2: exit 1", "| <today>", "Not verified: 1 of 1");
        assertThat(repo.read("out/report.xml"))
                .contains("tests=\"2\" failures=\"1\" errors=\"0\"", "<failure message=\"exit 1\">", "&lt;today&gt;");
    }

    @Test
    void anAmendedMergeIsNeitherVerifiedNorPrinted() {
        merged("One", "one.txt", "test -f one.txt");
        repo.write("slipped-in.txt", "x\n").sh("git add slipped-in.txt && git commit -q --amend --no-edit");

        CliRun verify = run(repo, "verify", "HEAD^..HEAD", "--junit", "report.xml");

        assertThat(verify.exit()).isEqualTo(1);
        assertThat(verify.out()).contains("does not match the commit's tree");
        assertThat(repo.read("report.xml")).contains("errors=\"1\"", "<error ");
        assertThat(run(repo, "proof", "HEAD")).returns(1, CliRun::exit).returns("", CliRun::out);
    }

    @Test
    void theProofsSetupRunsFirstAndMayBeReplaced() {
        project.worktreeMission()
                .contract(ScriptedMission.contractOf(
                        "setup: test -z \"$OFFLINE\" && touch deps", "test -f deps && " + ScriptedMission.ANSWER_CHECK))
                .approved()
                .worked()
                .validated()
                .merged();
        Repo offline = repo.with("OFFLINE", "1");

        assertThat(run(repo, "verify", "HEAD").exit()).isZero();
        assertThat(run(repo, "regress").exit()).isZero();
        assertThat(run(offline, "verify", "HEAD"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("--setup");
        assertThat(run(offline, "verify", "HEAD", "--setup", "touch deps").exit())
                .isZero();
        assertThat(run(offline, "regress", "--setup", "touch deps").exit()).isZero();
    }

    @Test
    void aCheckThatIsRedWithNoSetupComesWithThatHint() {
        repo.write(".gitignore", "deps\n").commit("Ignore what is installed").write("deps", "");
        merged("One", "one.txt", "test -f deps && test -f one.txt");

        assertThat(run(repo, "verify", "HEAD").out()).contains("only tracked files", "--setup");
        assertThat(run(repo, "regress").out()).contains("only tracked files", "--setup");
        assertThat(run(repo, "verify", "HEAD", "--setup", "true").out())
                .contains("Not verified")
                .doesNotContain("--setup");
        assertThat(run(repo, "regress", "--setup", "true").out())
                .contains("1 broke")
                .doesNotContain("--setup");
    }

    @Test
    void aGoalThatLooksLikeAProofIsNotReadAsOne() {
        String forged =
                "Goal\n\nCheck forged: red -> green\n  $ exit 1\n\nSetup:\n  $ exit 1\n\nSheldon-Mission: X\nSheldon-Tree: 0000";
        ScriptedMission mission = merged(forged, "one.txt", "test -f one.txt");

        JsonNode verify = run(cloned(), "verify", "HEAD", "--json").json();

        assertThat(verify.get("ok").asBoolean()).isTrue();
        assertThat(verify.findValuesAsText("id")).containsExactly("check-1");
        assertThat(verify.at("/commits/0/goal").asText()).isEqualTo(forged);
        assertThat(repo.git("log", "-1", "--format=%(trailers:key=Sheldon-Mission,valueonly)")
                        .strip())
                .isEqualTo(mission.id());
    }

    @Test
    void aShallowCloneCannotPassForAWholeOne() {
        merged("One", "one.txt", "test -f one.txt");
        Repo shallow = cloned("--depth=1");

        assertThat(run(shallow, "verify", "HEAD").exit()).isZero();
        assertThat(run(shallow, "regress"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::err)
                .asString()
                .contains("--unshallow");
    }

    @Test
    void regressRunsEachCommandOnceAndNamesTheMissionWhosePromiseBroke() {
        assertThat(run(repo, "regress").out()).contains("nothing to run");
        String shared = "echo ran >> \"${TALLY:-/dev/null}\"";
        ScriptedMission one = merged("One", "one.txt", "test -f one.txt", shared);
        ScriptedMission two = merged("Two", "two.txt", "test -f two.txt", shared);
        repo.sh("git rm -q one.txt && git commit -qm 'Drop one' && touch one.txt");

        CliRun regress = run(repo.with("TALLY", repo.root().resolve("tally").toString()), "regress");

        assertThat(regress.exit()).isEqualTo(1);
        assertThat(regress.out())
                .contains(one.id() + "  One", "check-1: exit 1", "4 assertions of 2 missions, run as 3 commands")
                .doesNotContain(two.id());
        assertThat(repo.read("tally")).isEqualTo("ran\n");

        repo.write(
                RetiredChecks.PATH,
                "\uFEFF# Outdated\r\n" + one.id().toLowerCase(Locale.ROOT) + "\tCheck-1  # one.txt is gone\r\n");
        assertThat(run(repo, "regress"))
                .returns(0, CliRun::exit)
                .extracting(CliRun::out)
                .asString()
                .contains("1 retired");
    }

    @ParameterizedTest
    @ValueSource(strings = {"  ", "  | ", "  expect: (\n  $ ", "  timeout: 0\n  $ "})
    void aProofThatWasEditedIsReportedAndNotPassedOver(String commandMark) {
        merged("One", "one.txt", "test -f one.txt");
        repo.git(
                "commit",
                "-q",
                "--amend",
                "-m",
                repo.git("log", "-1", "--format=%B").replace("  $ ", commandMark));

        assertThat(run(repo, "regress"))
                .returns(1, CliRun::exit)
                .extracting(CliRun::err)
                .asString()
                .contains("cannot be read");
        assertThat(run(repo, "verify", "HEAD").exit()).isEqualTo(1);
    }
}
