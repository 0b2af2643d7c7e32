package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;
import static sheldon.host.Turn.bash;
import static sheldon.host.Turn.say;
import static sheldon.host.Turn.sheldon;
import static sheldon.host.Turn.write;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.app.Sheldon;
import sheldon.io.ShellQuote;
import sheldon.launcher.Eventually;
import sheldon.launcher.Packaged;
import sheldon.testing.Repo;
import sheldon.testing.Source;

class InstallIT {
    @TempDir
    Path scratch;

    private Host host;

    @BeforeEach
    void start() {
        host = new Host(scratch)
                .withoutPlugin()
                .script("USE_SHELDON", sheldon("epic_list"), bash("sheldon --version"), say("Used it"));
    }

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void theManifestsAgentsSkillsAndHooksAreValid() {
        for (String manifest : List.of("marketplace.json", "plugin.json")) {
            Run run = host.run("claude", "plugin", "validate", Source.ROOT + "/.claude-plugin/" + manifest)
                    .ok();
            assertThat(run.out().strip()).endsWith("Validation passed");
        }
    }

    @Test
    void anInstallFromGitBuildsItselfOnFirstStartAndItsToolsArriveInTheSameSession() {
        Path cache = scratch.resolve("empty cache");
        host.with("XDG_CACHE_HOME", cache.toString());
        install(host.serve(Packaged.publish(Repo.empty(scratch.resolve("publisher"), "main"))));

        Terminal session = host.interactive();
        assertThat(host.run("claude", "mcp", "list").out()).containsPattern("sheldon:missions.*Connected");
        // The archives are made once the real server has taken over.
        Packaged.awaitArchives(cache);
        host.script("PROBE", say("Probed"));
        Eventually.holds(() -> {
            session.enter("PROBE");
            assertThat(host.requests())
                    .anyMatch(request -> request.body().toString().contains(Turn.TOOL_PREFIX + "epic_list"));
        });
        session.enter("USE_SHELDON").await("Used it");

        assertSheldonWorked(host.calls());
        assertThat(host.project().sh("find \"$CLAUDE_CONFIG_DIR\" -name target -o -name '*.jar'"))
                .isEmpty();
    }

    @Test
    void anUpdateBringsTheNextVersionAndALinkToTheLauncherOutlivesIt() {
        Repo publisher = Packaged.publish(Repo.empty(scratch.resolve("publisher"), "main"));
        install(host.serve(publisher));
        host.project().sh("ln -s \"$CLAUDE_CONFIG_DIR/plugins/marketplaces/sheldon/bin/sheldon\" ../sheldon");

        String manifest = ".claude-plugin/plugin.json";
        host.serve(publisher
                .write(manifest, publisher.read(manifest).replace(Sheldon.version(), "99.0.0"))
                .commit("Release"));
        host.run("claude", "plugin", "marketplace", "update", "sheldon").ok();
        host.run("claude", "plugin", "update", "sheldon").ok();

        assertThat(host.run("claude", "plugin", "list").out()).contains("99.0.0");
        assertThat(host.run("../sheldon", "--version").ok().out()).startsWith("sheldon ");
    }

    @Test
    void anInstallFromTheZipNeedsNoBuild() {
        Path cache = scratch.resolve("empty cache");
        host.with("XDG_CACHE_HOME", cache.toString());
        install(unzip().toString());

        assertSheldonWorked(host.prompt("USE_SHELDON").calls());
        assertThat(host.project().sh("find " + ShellQuote.word(cache.toString()) + " -name build.log"))
                .isEmpty();
    }

    @Test
    void theLauncherStartsTheOrchestratorWithOneServerEvenWhereThePluginIsInstalled() {
        Path installed = unzip();
        install(installed.toString());
        host.script("WHO", bash("ps -e -ww -o args"));

        Run run = host.run(Packaged.LAUNCHER.toString(), "--", "--allowedTools", "Bash", "-p", "WHO")
                .ok();

        assertThat(run.requests("WHO").get(0).system()).contains("Orchestrator");
        assertThat(run.call("Bash").text().lines().filter(line -> line.endsWith("sheldon.jar mcp")))
                .singleElement()
                .asString()
                .doesNotContain(installed.toString());
    }

    @Test
    void aFailedBuildReachesTheUserAndBreaksNoOtherTool() {
        Repo broken = host.project().at(scratch.resolve("broken"));
        broken.script("mvn", "echo 'Could not transfer artifact'; exit 1");
        host.with("PATH", broken.root() + ":" + host.environment().variables().get("PATH"))
                .with("XDG_CACHE_HOME", scratch.resolve("empty cache").toString())
                .script(
                        "WORK",
                        write(host.project().root().resolve("new.txt"), "written"),
                        bash("cat new.txt"),
                        say("Worked"));
        install(host.serve(Packaged.publish(Repo.empty(scratch.resolve("publisher"), "main"))));

        assertThat(host.prompt("WORK").call("Bash").text()).startsWith("written");
        Terminal next = host.interactive().await("Sheldon's build failed (Maven could not download what it needs)");
        assertThat(next.screen()).doesNotContain("hook error");
    }

    @Test
    void theInstalledStatusLineShowsInTheHost() {
        host.project().withExistingProject();
        host.run(Packaged.LAUNCHER.toString(), "statusline", "--install").ok();

        assertThat(host.interactive().await("sheldon |").screen())
                .contains("mission:01MAC0ED phase:planning brain:3 last:—");
    }

    @Test
    void theDoctorFindsTheHostsMemoryOfAFailedStart() {
        Path installed = unzip();
        install(installed.toString());
        host.project().at(installed).script("bin/sheldon", "exit 1");
        host.prompt("Hello");

        Run run = host.run(Packaged.LAUNCHER.toString(), "doctor");

        assertThat(run.exit()).as("%s", run).isEqualTo(1);
        assertThat(run.out()).contains("remembers a failed start").containsPattern("Claude Code +2\\.1\\.\\d+");
    }

    private Path unzip() {
        Path folder = scratch.resolve("my plugins");
        host.run("unzip", "-q", Packaged.ZIP.toString(), "-d", folder.toString())
                .ok();
        return folder.resolve("sheldon");
    }

    private void install(String marketplace) {
        host.run("claude", "plugin", "marketplace", "add", marketplace).ok();
        host.run("claude", "plugin", "install", "sheldon").ok();
    }

    private static void assertSheldonWorked(List<ToolCall> calls) {
        assertThat(calls).extracting(ToolCall::tool).containsExactly("epic_list", "Bash");
        assertThat(calls.get(0).json().get("count").asInt(-1)).isZero();
        assertThat(calls.get(1).text()).contains("sheldon " + Sheldon.version());
    }
}
