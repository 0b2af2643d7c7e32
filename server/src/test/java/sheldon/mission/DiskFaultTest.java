package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.Main;
import sheldon.io.Disk;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.Source;

/** Each step is tried first on a server that cannot write, and then on one that can. */
class DiskFaultTest {
    /** No file may grow, for the server and its git alike: a full disk, with no privilege needed. */
    private static final String FULL = "trap '' XFSZ; ulimit -f 0; exec \"$@\"";

    /** Root would write to a read-only folder, so it gives up that right. */
    private static final String ORDINARY =
            "[ $(id -u) != 0 ] || exec setpriv --bounding-set=-dac_override \"$@\"; exec \"$@\"";

    @ParameterizedTest
    @CsvSource({"CHECKOUT, ''", "WORKTREE, ''", "ABORT, ''", "CHECKOUT, .missions", "WORKTREE, .git", "ABORT, .missions"
    })
    void aFullDiskOrAReadOnlyFolderGivesAClearErrorAndLeavesTheOldStateWhole(
            ResumableMission.Plot plot, String readOnly, @TempDir Path scratch) {
        var story = new ResumableMission(plot, scratch);
        Repo repo = story.repo();
        List<String> command = Stream.concat(
                        Stream.of("bash", "-c", readOnly.isEmpty() ? FULL : ORDINARY, "bash"),
                        Source.java(Main.class, "mcp").stream())
                .toList();
        Disk.makeFolder(repo.root().resolve(".missions"));
        var refused = new HashSet<String>();

        try (Client faulty = Client.spawn(repo.environment(), command);
                Scenario healthy = Scenario.on(repo)) {
            healthy.client().before((tool, arguments) -> {
                if (List.of("list", "read").contains(tool)) {
                    faulty.call(tool, arguments);
                    return;
                }
                String state =
                        "git for-each-ref refs/heads; git branch --show-current; cat .missions/*/state.json .missions/*/contract.md 2>/dev/null || true";
                String before = repo.sh(state);
                chmod(repo, "a-w", readOnly);
                Client.Answer answer = faulty.attempt(tool, arguments);
                chmod(repo, "u+w", readOnly);
                assertThat(answer.text())
                        .as(tool)
                        .containsPattern("(?i)too large|permission")
                        .contains("again")
                        .doesNotContain("of its own");
                assertThat(repo.sh(state)).as("%s: %s", tool, answer.text()).isEqualTo(before);
                refused.add(tool);
            });
            story.playToTheEnd(healthy);
            story.assertEnded(healthy);
        }

        assertThat(refused)
                .contains(
                        "create", "write_contract", "approve", plot == ResumableMission.Plot.ABORT ? "abort" : "merge");
    }

    private static void chmod(Repo repo, String mode, String folder) {
        if (!folder.isEmpty()) {
            repo.sh("chmod -R " + mode + " " + folder);
        }
    }
}
