package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.Exec;
import sheldon.io.ShellQuote;
import sheldon.io.TextFiles;
import sheldon.testing.Client;
import sheldon.testing.Repo;

/**
 * A user's machine with an empty cache, a copy of the plugin under a path with spaces, and only the programs that the
 * launcher may count on. Its Maven waits for {@link #letBuildsEnd}, then delivers the jar of this build.
 */
final class Machine implements AutoCloseable {
    private static final String PROGRAMS =
            "bash sh git env cksum mkdir mv cp rm touch chmod grep find ls tail sleep nohup"
                    + " nice mkfifo cat readlink locale awk xargs sort cut tr";

    final Repo plugin;
    final Repo programs;
    Path cache;
    Repo project;

    Machine(Path scratch) {
        Repo repo = Repo.create(scratch);
        plugin = Packaged.publish(Repo.empty(scratch.resolve("the plugin's café"), "main"));
        programs = repo.at(repo.root().resolveSibling("programs"));
        cache = repo.root().resolveSibling("my cache");
        programs.script("mvn", """
                here=${0%/*}
                echo "$PWD $*" >>"$here/builds"
                until [ -e "$here/go" ]; do sleep 0.1; done
                [ ! -e "$here/broken" ] || { echo "[ERROR] Compilation failure"; exit 1; }
                mkdir server/target && cp\s""" + ShellQuote.word(Packaged.JAR.toString()) + " server/target");
        programs.sh("for name in " + PROGRAMS + "; do ln -s \"$(type -P $name)\" .; done; ln -s "
                + ShellQuote.word(Packaged.JDK + "/bin/java") + " .");
        project = repo.with("PATH", programs.root().toString())
                .with("XDG_CACHE_HOME", cache.toString())
                .with("SHELDON_CDS", "off");
    }

    Machine with(String variable, String value) {
        project = project.with(variable, value);
        return this;
    }

    Machine withCache(Path folder) {
        cache = folder;
        return with("XDG_CACHE_HOME", folder.toString());
    }

    Machine without(String program) {
        Disk.delete(programs.root().resolve(program));
        return this;
    }

    Machine letBuildsEnd() {
        programs.write("go", "");
        return this;
    }

    Machine built() {
        assertThat(letBuildsEnd().sheldon("--version").out()).startsWith("sheldon ");
        return this;
    }

    /** Puts in a java that says it has this version, and otherwise runs a shell command. */
    Machine fakeJava(String version, String otherwise) {
        without("java")
                .programs
                .script("javac", "")
                .script(
                        "java",
                        "case \"$*\" in *' -version') echo '  java.specification.version = " + version + "' >&2 ;; *) "
                                + otherwise + " ;; esac");
        return this;
    }

    /** The folder and the arguments of each run of Maven. */
    List<String> builds() {
        return TextFiles.readIfPresent(programs.root().resolve("builds"))
                .orElse("")
                .lines()
                .toList();
    }

    List<Path> cached(String ending) {
        return Disk.list(cache.resolve("sheldon/builds")).stream()
                .flatMap(build -> Disk.list(build).stream())
                .filter(file -> file.toString().endsWith(ending))
                .toList();
    }

    String launcher() {
        return plugin.root().resolve("bin/sheldon").toString();
    }

    Exec.Result sheldon(String... arguments) {
        return run(
                "", Stream.concat(Stream.of(launcher()), Stream.of(arguments)).toArray(String[]::new));
    }

    Exec.Result run(String input, String... command) {
        return Exec.run(project.environment().process(List.of(command)), input, Duration.ofMinutes(2));
    }

    /** A client that has shaken hands. */
    Client connect() {
        Client client = Client.spawn(project.environment(), List.of(launcher(), "mcp"));
        assertThat(result(client, "initialize")
                        .at("/capabilities/tools/listChanged")
                        .asBoolean())
                .isTrue();
        return client;
    }

    static JsonNode result(Client client, String method) {
        return client.request(method, Map.of())
                .reply()
                .orTimeout(2, TimeUnit.MINUTES)
                .join()
                .path("result");
    }

    @Override
    public void close() {
        letBuildsEnd();
        Eventually.holds(() -> assertThat(cached("lock")).isEmpty());
    }
}
