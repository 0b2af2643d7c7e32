package sheldon.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.Main;
import sheldon.io.Disk;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.launcher.Eventually;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** The real program in a real terminal. */
class MissionControlTest extends OnScenario {
    @Test
    void itFollowsAMissionLiveFromApprovalToMerge() {
        Path gate = scratch.resolve("gate");
        try (Pane pane = open(repo)) {
            pane.shows("No missions yet");
            var mission = project.mission()
                    .checks("until rm " + ShellQuote.word(gate.toString()) + "; do sleep 0.1; done; "
                            + ScriptedMission.ANSWER_CHECK);
            pane.shows("▌◆ approve?")
                    .press("a")
                    .shows("Approve ")
                    .press("G")
                    .shows("$ until rm", "Type yes")
                    .press("yes", "Enter");
            pane.shows("Running check-1 (1 of 1)", "Approving");
            pane.press("?").shows("Actions").press("Escape").shows("Proposed 0");
            Disk.write(gate, "");
            pane.shows("Implementing 1", "▌● working", "Approved.");

            pane.press("Enter").shows("Overview", "✗ red     · not run");
            var run = mission.worked().start("run_assertions");
            pane.shows("Running check-1 (1 of 1)");
            Disk.write(gate, "");
            run.answer();
            pane.shows("✗ red     ✓ green").press("BTab", "Left").shows("-41", "+42");
            mission.validated().merged();
            pane.shows("✓ merged").press("Escape").shows("Done 1");
            assertThat(pane.screenWithStyles()).contains("\033[32m");
            pane.press("q").endsRestored(0);
            assertThat(pane.screen().lines().filter(line -> !line.isBlank()))
                    .containsExactly("the shell's own text", "[exit 0]");
        }
    }

    @Test
    void itIsSteeredResizedAndSuspendedWithNoColour() {
        var first = project.mission("goal", "最初の目標 🚀");
        var second = project.mission("goal", "Second \033[2J");
        try (Pane pane = open(repo.with("NO_COLOR", "1"))) {
            pane.shows("▌最初の目標 🚀")
                    .press("j")
                    .shows("▌Second \\x1b[2J")
                    .press("Up")
                    .shows("▌最初")
                    .press("Down")
                    .shows("▌Second");
            assertThat(pane.screenWithStyles()).doesNotContain("\033");

            pane.resize(150, 40)
                    .shows("━".repeat(16), "│ Goal")
                    .resize(18, 5)
                    .shows("Too small")
                    .resize(80, 24)
                    .shows(" " + "━".repeat(14) + " ");
            pane.press("C-z")
                    .shows("[suspended]", "the shell's own text")
                    .press("Enter")
                    .shows("▌Second");

            pane.press("x").shows("Abort ", "Type yes").press("yes", "Enter").shows("▌✗ aborted");
            assertThat(List.of(first.phase(), second.phase())).containsExactly("planning", "aborted");
            pane.press("q").endsRestored(0);
        }
    }

    @ParameterizedTest
    @CsvSource({"q,0", "C-c,130", "TERM,143", "hang-up,129"})
    void leavingDuringAnApprovalEndsItsChecksAndRestoresTheTerminal(String how, int exit) {
        Path pid = scratch.resolve("check");
        var mission = project.mission().checks("echo $$ >" + ShellQuote.word(pid.toString()) + "; exec sleep 600");
        ProcessHandle check;
        ProcessHandle program;
        try (Pane pane = open(repo)) {
            pane.shows("approve?")
                    .press("a")
                    .shows("Approve ")
                    .press("G")
                    .shows("Type yes")
                    .press("yes", "Enter")
                    .shows("Running check-1");
            Eventually.holds(() -> assertThat(pid).isNotEmptyFile());
            check = ProcessHandle.of(Long.parseLong(TextFiles.read(pid).strip()))
                    .orElseThrow();
            program = ProcessHandle.of(pane.pid()).orElseThrow();
            if (!how.equals("hang-up")) {
                if (how.equals("TERM")) {
                    program.destroy();
                } else {
                    pane.press(how);
                }
                pane.endsRestored(exit);
                assertThat(pane.screen()).contains("was not approved");
            }
        }
        // An ended process that nobody has reaped yet has no command.
        Eventually.holds(() -> assertThat(List.of(check, program))
                .allMatch(process -> process.info().command().isEmpty()));
        assertThat(mission.phase()).isEqualTo("contract_review");
        assertThat(repo.git("branch", "--show-current")).isEqualTo("main");
    }

    private Pane open(Repo in) {
        var command = new ArrayList<>(Source.java(Main.class, "tui"));
        command.addAll(1, List.of("-Dsheldon.terminal=true", "--enable-native-access=ALL-UNNAMED"));
        return new Pane(in, scratch, command);
    }
}
