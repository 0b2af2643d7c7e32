package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.TextFiles;
import sheldon.launcher.Packaged;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Scratch projects, servers started through the launcher as the host starts them, and the table of results. */
record Bench(Path scratch, Table table) {
    static final List<String> SERVER = List.of(Packaged.LAUNCHER.toString(), "mcp");

    Path folder() {
        Path folder = scratch.resolve(Ids.next());
        Disk.makeFolder(folder);
        return folder;
    }

    Repo repo() {
        return Repo.create(folder())
                .with("XDG_CACHE_HOME", Packaged.warmCache().toString())
                .with("JAVA_HOME", Packaged.JDK.toString());
    }

    static Scenario serve(Repo repo) {
        return new Scenario(repo, greet(Client.spawn(repo.environment(), SERVER)));
    }

    /** The host's own opening, up to the list of tools. */
    static Client greet(Client client) {
        reply(client, "server/discover", Map.of());
        Map<String, String> name = Map.of("name", "benchmark", "version", "1");
        reply(
                client,
                "initialize",
                Map.of("protocolVersion", "2025-11-25", "capabilities", Map.of(), "clientInfo", name));
        client.send("{\"jsonrpc\":\"2.0\",\"method\":\"notifications/initialized\"}");
        assertThat(reply(client, "tools/list", Map.of()).at("/result/tools").size())
                .isGreaterThan(5);
        return client;
    }

    private static JsonNode reply(Client client, String method, Object params) {
        return client.request(method, params)
                .reply()
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
    }

    /** VmRSS is the resident memory now, and VmHWM its peak. */
    static double mebibytes(Client client, String measure) {
        return mebibytes(client.process(), measure);
    }

    static double mebibytes(Process process, String measure) {
        return TextFiles.read(Path.of("/proc/" + process.pid() + "/status"))
                        .lines()
                        .filter(line -> line.startsWith(measure + ":"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .findFirst()
                        .orElseThrow()
                / 1024.0;
    }

    /** One run of a command. A shell runs it ten times, so that the JVM's cost of starting a process drops out. */
    static double command(Repo repo, String command) {
        String timed = repo.sh("start=$EPOCHREALTIME; for i in {1..10}; do " + command
                + " >/dev/null || exit; done; echo $((${EPOCHREALTIME/./} - ${start/./}))");
        return Long.parseLong(timed) / 10_000.0;
    }

    /** The seven calls from a goal to its merge. The Worker's edit, which makes the checks green, is not timed. */
    static double mission(Scenario project, int checks) {
        // A file of its own, or the earlier missions' checks would be run too.
        String file = Ids.next() + ".txt";
        String[] commands = Collections.nCopies(checks, "grep -qx 42 " + file).toArray(String[]::new);
        return mission(project, commands, mission -> mission.wrote(file, "42\n"));
    }

    static double mission(Scenario project, String[] checks, Consumer<ScriptedMission> work) {
        long start = System.nanoTime();
        ScriptedMission mission = project.mission().checks(checks).approved();
        double untimed = Medians.millis(() -> work.accept(mission));
        mission.handedOff().validated().merged();
        double millis = (System.nanoTime() - start) / 1e6 - untimed;
        assertThat(mission.last().path("phase").asText()).isEqualTo("done");
        return millis;
    }
}
