package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.host.Turn.agent;
import static sheldon.host.Turn.bash;
import static sheldon.host.Turn.last;
import static sheldon.host.Turn.say;
import static sheldon.host.Turn.together;
import static sheldon.host.Turn.write;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rig itself, on which every other host test relies. */
class RigIT {
    private Host host;

    @BeforeEach
    void start(@TempDir Path scratch) {
        host = new Host(scratch).withoutPlugin();
    }

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void commandsSeeOnlyLoopbackAndNothingOfTheMachinesTmpOrVariables(@TempDir Path outside) {
        assertThat(host.run("cat", "/proc/net/route").ok().out().lines()).hasSizeLessThan(2);
        assertThat(host.run("test", "-e", outside.toString()).exit()).isEqualTo(outside.startsWith("/tmp") ? 1 : 0);
        assertThat(host.run("env").out().lines().map(line -> line.substring(0, line.indexOf('='))))
                .containsExactlyInAnyOrderElementsOf(
                        host.environment().variables().keySet());
    }

    @Test
    void scriptsDriveParallelSubagentsAndLaterPromptsWithCapturedValues() {
        Path root = host.project().root();
        String ticket = last("ticket-(\\d+)");
        host.script(
                        "FIRST",
                        bash("echo ticket-$((6 * 7))"),
                        together(
                                agent("general-purpose", "LEFT ticket-" + ticket),
                                agent("general-purpose", "RIGHT ticket-" + ticket)))
                .script("LEFT", write(root.resolve("left.txt"), ticket))
                .script("RIGHT", write(root.resolve("right.txt"), ticket))
                .script("SECOND", say("It was " + ticket));

        Run first = host.prompt("FIRST");

        assertThat(first.calls("FIRST")).extracting(ToolCall::tool).containsExactly("Bash", "Agent", "Agent");
        assertThat(first.call("Bash").text()).startsWith("ticket-42");
        assertThat(host.project().read("left.txt") + host.project().read("right.txt"))
                .isEqualTo("4242");
        assertThat(host.continueWith("SECOND").out()).contains("It was 42");
    }

    @Test
    void aSessionCanBeDrivenThroughItsTerminal() {
        host.script("HELLO", bash("cat answer.txt"), say("The file holds " + last("(?m)^(4\\d)$")));

        host.interactive().enter("HELLO").await("The file holds 41");

        assertThat(host.calls()).extracting(ToolCall::tool).containsExactly("Bash");
    }
}
