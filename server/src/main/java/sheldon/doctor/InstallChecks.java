package sheldon.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.Json;
import sheldon.io.ShellQuote;

/** Whether this copy of the plugin can run here, and whether the host will start it. */
final class InstallChecks {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration HOSTS_MEMORY = Duration.ofMinutes(15);
    private static final String REINSTALL = "install the plugin again.";
    private static final String GREETING = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-11-25","capabilities":{}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            {"jsonrpc":"2.0","id":2,"method":"tools/list"}
            """;

    private final Environment environment;
    private final Path plugin;
    private final String version;

    InstallChecks(Environment environment, Path plugin, String version) {
        this.environment = environment;
        this.plugin = plugin;
        this.version = version;
    }

    List<DoctorCheck> all() {
        var all = new ArrayList<>(programs());
        all.add(DoctorCheck.attempt("manifest", REINSTALL, this::manifest));
        all.add(DoctorCheck.attempt("handshake", REINSTALL, this::handshake));
        all.add(failedStart());
        return all;
    }

    /** These checks are in shell, since they must also run where Java does not. */
    private List<DoctorCheck> programs() {
        Exec.Result result = run("", "bash", plugin.resolve("plugin/doctor").toString(), "--rows");
        if (!result.ok()) {
            return List.of(DoctorCheck.fail("programs", "plugin/doctor failed: " + result.output(), REINSTALL));
        }
        return result.out()
                .lines()
                .map(row -> row.split("\t", -1))
                .map(row -> new DoctorCheck(
                        EnumNames.parse(DoctorCheck.Status.class, row[0]).orElseThrow(), row[1], row[2], row[3]))
                .toList();
    }

    private DoctorCheck manifest() {
        JsonNode manifest = Json.read(plugin.resolve(".claude-plugin/plugin.json"), JsonNode.class)
                .orElseThrow(() -> new EnvironmentException(plugin + " has no .claude-plugin/plugin.json"));
        Json.read(plugin.resolve("hooks/hooks.json"), JsonNode.class);
        if (!manifest.path("mcpServers").has("missions")) {
            return DoctorCheck.fail("manifest", "plugin.json does not name the server `missions`", REINSTALL);
        }
        String declared = manifest.path("version").asText();
        if (!declared.equals(version)) {
            return DoctorCheck.fail(
                    "manifest", "plugin.json says " + declared + ", but the server is " + version, REINSTALL);
        }
        for (String script : List.of("bin/sheldon", "plugin/session-start")) {
            if (!Files.isExecutable(plugin.resolve(script))) {
                return DoctorCheck.fail(
                        "manifest",
                        script + " is not executable",
                        "chmod +x " + ShellQuote.word(plugin.resolve(script).toString()));
            }
        }
        return DoctorCheck.ok("manifest", "sheldon " + version + " in " + plugin);
    }

    /** Starts the server as the host does. Anything but JSON on its output fails to parse, as it would there. */
    private DoctorCheck handshake() {
        Exec.Result result = run(GREETING, plugin.resolve("bin/sheldon").toString(), "mcp");
        List<JsonNode> replies = result.out().lines().map(Json::parse).toList();
        if (replies.size() != 2
                || !replies.get(0).at("/result/serverInfo/version").asText().equals(version)) {
            return DoctorCheck.fail(
                    "handshake",
                    "the server did not answer: " + DisplayText.line(result.output(), 300),
                    "remove the folder of the build, shown above, and run this again.");
        }
        return DoctorCheck.ok(
                "handshake",
                "the server lists "
                        + DisplayText.count(replies.get(1).at("/result/tools").size(), "tool"));
    }

    private DoctorCheck failedStart() {
        Path file = environment.claudeFolder().resolve("mcp-needs-auth-cache.json");
        String fix = "remove " + ShellQuote.word(file.toString()) + ", a cache, and restart Claude Code.";
        return DoctorCheck.attempt("last start", fix, () -> {
            long failed = Json.read(file, JsonNode.class)
                    .map(cache -> cache.path("plugin:sheldon:missions")
                            .path("timestamp")
                            .asLong())
                    .orElse(0L);
            Duration left =
                    Duration.between(Instant.now(), Instant.ofEpochMilli(failed).plus(HOSTS_MEMORY));
            return left.isNegative()
                    ? DoctorCheck.ok("last start", "Claude Code remembers no failure")
                    : DoctorCheck.fail(
                            "last start",
                            "Claude Code remembers a failed start, and will not try again for "
                                    + DisplayText.count(left.toMinutes() + 1, "minute"),
                            fix);
        });
    }

    private Exec.Result run(String input, String... command) {
        return Exec.run(environment.process(List.of(command)), input, PATIENCE);
    }
}
