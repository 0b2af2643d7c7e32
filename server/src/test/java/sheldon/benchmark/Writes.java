package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.host.Host;
import sheldon.host.Run;
import sheldon.host.Turn;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.TextFiles;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** One Write in the real host: the time from the scripted model's call to the request that holds its result. */
final class Writes {
    private static final int WRITES = 25;
    private static final int SESSIONS = 9;
    /** The baseline's subagent has few tools, like the Worker, so that its requests are no larger. */
    private static final String PLAIN_AGENT =
            "{\"plain\":{\"description\":\"Writes\",\"prompt\":\"Write.\",\"tools\":[\"Read\",\"Write\",\"Edit\",\"Bash\"]}}";

    private Writes() {}

    static void measure(Bench bench) {
        try (Host sheldon = new Host(bench.folder());
                Host plain = new Host(bench.folder()).withoutPlugin()) {
            Medians idle = Medians.of(SESSIONS, () -> session(sheldon, "WRITE"), () -> session(plain, "WRITE"));
            bench.table().ratio("one Write in the host, idle", "ms", idle, 1.6);

            try (Scenario project = Scenario.on(sheldon.project())) {
                ScriptedMission mission = project.mission().approved();
                sheldon.script("DELEGATE", Turn.agent("sheldon:worker", "WRITE for mission " + mission.id()));
                plain.script("DELEGATE", Turn.agent("plain", "WRITE"));
                Medians busy = Medians.of(
                        SESSIONS,
                        () -> session(sheldon, "DELEGATE"),
                        () -> session(plain, "DELEGATE", "--agents", PLAIN_AGENT));
                assertThat(TextFiles.read(mission.folder().resolve("touched.list"))
                                .lines()
                                .distinct())
                        .as("The hooks recorded every Write")
                        .hasSizeGreaterThanOrEqualTo(SESSIONS * WRITES);
                bench.table().ratio("one Write in the host, by a mission's Worker", "ms", busy, 1.6);
            }
        }
    }

    private static double session(Host host, String prompt, String... options) {
        Path folder = host.project().root().resolve(Ids.next());
        // The first turn gives the server time to connect: until then, hooks are skipped.
        Stream<Turn> writes = IntStream.range(0, WRITES).mapToObj(i -> Turn.write(folder.resolve(i + ".txt"), "text"));
        host.script(
                "WRITE", Stream.concat(Stream.of(Turn.bash("sleep 1")), writes).toArray(Turn[]::new));
        Run run = host.prompt(prompt, options);
        assertThat(Disk.list(folder)).as("%s", run).hasSize(WRITES);
        return Medians.median(
                run.requests("WRITE").stream().skip(2).mapToDouble(request -> request.waitedMicros() / 1e3));
    }
}
