package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.TextFiles;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Source;

/** What a worktree of an npm project costs, beside the install that the checkout needed. */
final class NpmWorktrees {
    private NpmWorktrees() {}

    /** The project has the packages of the baseline server, and after the first round, which does not count, npm's cache has them all. */
    static void measure(Bench bench) {
        Repo repo = bench.repo()
                .with("npm_config_prefer_offline", "true")
                .with("npm_config_userconfig", run("npm", "config", "get", "userconfig"))
                .with(
                        "NODE_EXTRA_CA_CERTS",
                        Environment.current().get("NODE_EXTRA_CA_CERTS").orElse(""))
                .with("npm_config_audit", "false")
                .with("npm_config_update_notifier", "false")
                .with("npm_config_cache", run("npm", "config", "get", "cache"))
                .with("npm_config_registry", run("npm", "config", "get", "registry"));
        for (String file : List.of("package.json", "package-lock.json")) {
            repo.write(
                    file,
                    TextFiles.read(Source.ROOT.resolve("server/target/baseline").resolve(file)));
        }
        repo.write(".gitignore", "node_modules/\n").commit("Add packages");
        DoubleSupplier install = () -> {
            repo.sh("rm -rf node_modules");
            return Medians.millis(() -> repo.sh("npm ci"));
        };
        try (Scenario project = Bench.serve(repo)) {
            bench.table()
                    .ratio(
                            "a second worktree of an npm project",
                            "ms",
                            Medians.of(5, () -> start(project), install),
                            1.25);
        }
    }

    private static double start(Scenario project) {
        ScriptedMission mission = project.worktreeMission()
                .contract(ScriptedMission.contractOf("setup: npm ci", ScriptedMission.ANSWER_CHECK));
        double millis = Medians.millis(mission::approved);
        assertThat(mission.worktree().resolve("node_modules/@modelcontextprotocol/sdk/package.json"))
                .exists();
        mission.aborted();
        return millis;
    }

    private static String run(String... command) {
        return Exec.run(Environment.current().process(List.of(command)), "", Duration.ofMinutes(1))
                .out()
                .strip();
    }
}
