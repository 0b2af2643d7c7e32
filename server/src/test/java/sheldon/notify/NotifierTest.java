package sheldon.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.launcher.Eventually;
import sheldon.mission.state.Notice;
import sheldon.scan.Fakes;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class NotifierTest extends OnScenario {
    private static final String GOAL = "-u \"a\" 'b' $(touch ran) `touch ran`; $env:X & <i>\\n";

    private Path bin;
    private Repo bare;

    /** A PATH that has what missions need, and none of the machine's own notifiers. */
    @BeforeEach
    void withoutNotifiers() {
        bin = scratch.resolve("bin");
        for (String program : List.of("git", "bash", "sh", "grep", "sleep", "mv", "cat", "ps")) {
            repo.environment()
                    .which(program)
                    .ifPresent(real ->
                            repo.at(bin).script(program, "exec " + ShellQuote.word(real.toString()) + " \"$@\""));
        }
        bare = repo.with("PATH", bin.toString()).with("SHELDON_NOTIFY", "");
    }

    /** Each call leaves a file with its arguments, and the variables that PowerShell would read. */
    private void install(String program, String then) {
        String calls = ShellQuote.word(scratch.resolve("calls").toString());
        Disk.makeFolder(scratch.resolve("calls"));
        repo.at(bin)
                .script(
                        program,
                        "printf '%s\\n' \"${0##*/}\" \"$@\" \"$WSLENV\" \"$SHELDON_TITLE\" \"$SHELDON_TEXT\" > \"$0.$$\"\n"
                                + "mv \"$0.$$\" " + calls + "/$$\n" + then);
    }

    private List<List<String>> calls(int count) {
        Path folder = scratch.resolve("calls");
        Eventually.holds(() -> assertThat(Disk.list(folder)).hasSize(count));
        return Disk.list(folder).stream()
                .map(call -> TextFiles.read(call).lines().toList())
                .toList();
    }

    private List<String> callForAnAbort(Repo machine) {
        use(Scenario.on(machine));
        project.mission("goal", GOAL).aborted();
        List<String> call = calls(1).get(0);
        assertThat(repo.root().resolve("ran")).doesNotExist();
        return call;
    }

    @Test
    void thePersonHearsOnlyWhenAMissionNeedsThemOrEnds() {
        install("notify-send", "");
        use(Scenario.on(bare));

        project.mission().approved().worked().validated().merged();
        ScriptedMission stuck =
                project.mission().checks("grep -qx 43 answer.txt").approved();
        stuck.call("handoff", "summary", "It cannot be done", "blocked", true);
        stuck.aborted();

        assertThat(calls(5))
                .map(call -> call.get(3).replaceFirst("Sheldon: mission \\w{8,} ", ""))
                .containsExactlyInAnyOrder(
                        "waits for your approval",
                        "has merged",
                        "waits for your approval",
                        "is blocked and needs you",
                        "was aborted");
    }

    @Test
    void notifySendGetsTheGoalAfterItsOptionsWithNoMarkupOrEscape() {
        install("notify-send", "");

        assertThat(callForAnAbort(bare))
                .containsSubsequence("--", "-u \"a\" 'b' $(touch ran) `touch ran`; $env:X &amp; &lt;i&gt;\\\\n");
    }

    @Test
    void osascriptGetsTheGoalAsAnArgumentAndNotInItsScript() {
        install("osascript", "");

        assertThat(callForAnAbort(bare))
                .containsSubsequence("--", GOAL)
                .filteredOn(word -> word.contains("touch"))
                .hasSize(1);
    }

    @Test
    void underWslPowerShellGetsTheGoalInAVariable() {
        install("powershell.exe", "");
        install("notify-send", "");

        assertThat(callForAnAbort(bare.with("WSL_DISTRO_NAME", "Ubuntu")))
                .startsWith("powershell.exe")
                .contains("SHELDON_TITLE:SHELDON_TEXT")
                .endsWith(GOAL)
                .filteredOn(word -> word.contains("touch"))
                .hasSize(1);
    }

    @Test
    void oneSettingTurnsThemOffAndASecretIsNeverShown() {
        install("notify-send", "");
        use(Scenario.on(bare.with("SHELDON_NOTIFY", "Off")));
        project.mission().aborted();
        use(Scenario.on(bare));
        project.mission("goal", "Drop\n" + Fakes.githubToken()).aborted();

        assertThat(calls(1).get(0)).contains("Drop [masked github-token]");
    }

    @Test
    void aMissingOrBrokenNotifierChangesNothing() {
        use(Scenario.on(bare));
        assertThat(project.mission().aborted().phase()).isEqualTo("aborted");

        install("notify-send", "");
        repo.at(bin).write("notify-send", "#!/no/such/shell\n");
        assertThat(project.mission().aborted().phase()).isEqualTo("aborted");
    }

    @Test
    void aNotifierThatHangsHoldsUpNeitherTheMissionNorTheServersExit() {
        install("notify-send", "echo noise; exec sleep 600");
        Scenario served = Scenario.spawned(bare);
        served.mission().approved().worked().validated().merged();
        calls(2);
        List<ProcessHandle> hung = notifiers();
        try {
            assertThat(served.onBase("answer.txt")).isEqualTo("42");
            served.close();
            assertThat(served.client().unasked())
                    .noneMatch(message -> message.toString().contains("noise"));
        } finally {
            hung.forEach(ProcessHandle::destroy);
        }
    }

    @Test
    void aNotifierThatHangsIsEndedInTime() {
        install("notify-send", "exec sleep 600");
        var notifier = new Notifier(bare.environment(), Duration.ofSeconds(2));
        notifier.send(new Notice("01ABC", "Goal", "has merged"));
        calls(1);

        Eventually.holds(() -> assertThat(notifiers()).isEmpty());
    }

    private List<ProcessHandle> notifiers() {
        return Disk.list(scratch.resolve("calls")).stream()
                .flatMap(call ->
                        ProcessHandle.of(Long.parseLong(call.getFileName().toString())).stream())
                .toList();
    }
}
