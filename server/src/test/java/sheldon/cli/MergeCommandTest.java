package sheldon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class MergeCommandTest extends OnScenario {
    private static final String CAVEAT = "Only one input is checked";

    private CliRun merge(String typed) {
        return CliRun.run(repo.environment(), typed, true, "merge");
    }

    private ScriptedMission held() {
        var mission = project.configured("review: always\n")
                .mission()
                .approved()
                .worked()
                .ran();
        mission.call("validate", "verdict", "pass", "findings", "I tried an empty file", "caveats", List.of(CAVEAT));
        return mission;
    }

    @Test
    void aHeldMissionLandsOnlyAfterATypedYesInATerminal() {
        var mission = held();
        assertThat(CliRun.run(repo.environment(), "status").out())
                .contains("(held)", "waits for you", "sheldon review", "sheldon merge", "- " + CAVEAT)
                .containsOnlyOnce(CAVEAT);
        assertThat(CliRun.run(repo.environment(), "yes\n", false, "merge").err())
                .contains("needs a terminal");
        assertThat(merge("y\n").err()).contains("Nothing was merged", "/sheldon:mission-revise");
        assertThat(mission.phase()).isEqualTo("validated");

        assertThat(merge("yes\n").out())
                .containsSubsequence(
                        "a merge commit on main",
                        "`review` is `always`",
                        "answer.txt",
                        "red -> green",
                        "I tried an empty file",
                        CAVEAT,
                        "Type yes",
                        "It has landed");

        assertThat(project.onBase("answer.txt")).isEqualTo("42");
        assertThat(repo.git("log", "-1", "--format=%B", "main")).contains("Accepted:");
    }

    @Test
    void workThatChangesWhileThePersonReadsIsNotAccepted() {
        var mission = held();
        String base = project.base();
        var keyboard = new ByteArrayInputStream("yes\n".getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int from, int length) {
                mission.failed().reopened().worked("more.txt", "unseen\n").validated();
                return super.read(bytes, from, length);
            }
        };
        var output = new StringWriter();

        int exit = Cli.run(
                new Sheldon(repo.environment()),
                new Console(keyboard, output, output, true, repo.environment()),
                "merge");

        assertThat(exit).isEqualTo(1);
        assertThat(output.toString()).contains("but the validated one is");
        assertThat(project.base()).isEqualTo(base);
    }

    @Test
    void itAsksNothingUnlessOneValidatedMissionIsMeant() {
        var first = project.worktreeMission().approved().worked();
        assertThat(merge("yes\n").err()).contains("No mission is validated");
        assertThat(CliRun.run(repo.environment(), "yes\n", true, "merge", first.id())
                        .err())
                .contains("is handed_off", "waits for a Validator");

        first.validated();
        project.worktreeMission().approved().worked().validated();

        assertThat(merge("yes\n").err()).contains("Several missions are validated");
    }

    @Test
    void aCaveatReachesTheReportAndTheRetro() {
        held().call("merge", "accepted", true);

        assertThat(CliRun.run(repo.environment(), "report").out())
                .contains("1 merged with a caveat", "caveat: " + CAVEAT);
        assertThat(CliRun.run(repo.environment(), "retro").out())
                .contains("caveat: “" + CAVEAT + "”.", "You accepted the work.");
    }
}
