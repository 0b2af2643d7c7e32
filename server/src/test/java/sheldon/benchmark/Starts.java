package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import sheldon.io.Json;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.launcher.Packaged;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.Source;

/** What starting a process of Sheldon's costs, beside starting one of Node's. */
final class Starts {
    private static final Path NODE_SERVER = Source.ROOT.resolve(
            "server/target/baseline/node_modules/@modelcontextprotocol/server-memory/dist/index.js");

    private Starts() {}

    static void server(Bench bench) {
        Repo repo = bench.repo().with("MEMORY_FILE_PATH", bench.folder() + "/memory.jsonl");
        List<String> node =
                List.of(repo.environment().which("node").orElseThrow().toString(), NODE_SERVER.toString());
        Medians start = Medians.of(30, () -> start(repo, Bench.SERVER), () -> start(repo, node));
        bench.table().ratio("`bin/sheldon mcp` to the tools/list reply", "ms", start, 1.3);
        // In a session, every Write and Bash reaches the server as a hook, so it has answered a call before it idles.
        Medians memory =
                Medians.of(5, () -> idleMemory(repo, Bench.SERVER, "hook"), () -> idleMemory(repo, node, "read_graph"));
        bench.table().ratio("idle resident memory", "MiB", memory, 1.1);
    }

    static void statusline(Bench bench) {
        Repo repo = bench.repo();
        try (Scenario project = Scenario.on(repo)) {
            project.mission().approved();
            project.client().call("brain_observe", "type", "lesson", "topic", "answers", "text", "It is 42.");
        }
        ObjectNode payload = Json.parse(
                TextFiles.read(Source.ROOT.resolve("server/src/test/fixtures/payloads/statusline.json")),
                ObjectNode.class);
        payload.withObjectProperty("workspace").put("project_dir", repo.root().toString());
        repo.write("../payload.json", payload.toString());
        String command = ShellQuote.word(Packaged.LAUNCHER.toString()) + " statusline <../payload.json";
        assertThat(repo.sh(command)).contains("phase:implementing brain:1");
        Medians medians = Medians.of(15, () -> Bench.command(repo, command), () -> Bench.command(repo, "node -e 0"));
        bench.table().ratio("`sheldon statusline`", "ms", medians, 0.3);

        Repo teammate = Data.withEntries(bench.repo(), 10_000);
        teammate.sh("mv " + Data.BRAIN + " .sheldon/brain/seed.jsonl");
        teammate.commit("Share the lessons");
        repo.git(
                "pull",
                "-q",
                "--no-rebase",
                "--no-edit",
                "--allow-unrelated-histories",
                teammate.root().toString(),
                "main");
        assertThat(repo.sh(command)).contains("brain:10001");
        Medians pulled = Medians.of(15, () -> Bench.command(repo, command), () -> Bench.command(repo, "node -e 0"));
        bench.table().ratio("`sheldon statusline`, after a pull of 10,000 entries", "ms", pulled, 0.3);
    }

    private static double start(Repo repo, List<String> command) {
        long start = System.nanoTime();
        try (Client client = Client.spawn(repo.environment(), command)) {
            Bench.greet(client);
            return (System.nanoTime() - start) / 1e6;
        }
    }

    private static double idleMemory(Repo repo, List<String> command, String tool) {
        try (Client client = Bench.greet(Client.spawn(repo.environment(), command))) {
            assertThat(client.attempt(tool).isError()).isFalse();
            repo.sh("sleep 2");
            return Bench.mebibytes(client, "VmRSS");
        }
    }
}
