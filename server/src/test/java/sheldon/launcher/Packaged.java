package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.ShellQuote;
import sheldon.testing.Repo;
import sheldon.testing.Source;

/** What {@code mvn package} made, and the tools that made it. */
public final class Packaged {
    public static final Path JAR = Source.ROOT.resolve("server/target/sheldon.jar");
    public static final Path ZIP = JAR.resolveSibling("sheldon-" + Sheldon.version() + ".zip");
    public static final Path LAUNCHER = Source.ROOT.resolve("bin/sheldon");
    public static final Path JDK = Path.of(System.getProperty("java.home"));
    public static final Path MAVEN_REPOSITORY =
            Path.of(System.getProperty("maven.repository", System.getProperty("user.home") + "/.m2/repository"));

    private static final Path CACHE = JAR.resolveSibling("test-cache");
    private static boolean warm;

    private Packaged() {}

    /** A value for XDG_CACHE_HOME under which this checkout starts at full speed. */
    public static synchronized Path warmCache() {
        if (!warm) {
            Disk.delete(CACHE);
            var environment = new Environment(
                    Map.of("PATH", JDK.resolve("bin") + ":/usr/bin:/bin", "XDG_CACHE_HOME", CACHE.toString()),
                    Source.ROOT);
            var result =
                    Exec.run(environment.process(List.of(LAUNCHER.toString(), "--version")), "", Duration.ofMinutes(5));
            assertThat(result.ok()).as(result.output()).isTrue();
            awaitArchives(CACHE);
            warm = true;
        }
        return CACHE;
    }

    /** Waits until the background job that a first start leaves behind has ended. */
    public static void awaitArchives(Path cache) {
        Eventually.holds(() -> assertThat(Disk.list(cache.resolve("sheldon/builds")).stream()
                        .flatMap(build -> Disk.list(build).stream())
                        .map(file -> file.getFileName().toString()))
                .anyMatch(name -> name.endsWith(".made"))
                .noneMatch(name -> name.contains(".lock")));
    }

    /** The shell words that run Maven with no network, on what the running build has downloaded. */
    public static String offlineMaven() {
        Path settings = Path.of(System.getProperty("user.home"), ".m2/settings.xml");
        return ShellQuote.word(Environment.current().which("mvn").orElseThrow().toString())
                + " --offline " + ShellQuote.word("-Dmaven.repo.local=" + MAVEN_REPOSITORY)
                + (Files.exists(settings) ? " --settings " + ShellQuote.word(settings.toString()) : "");
    }

    /** Commits the plugin and its source to a repository, as its users get them: with no jar. */
    public static Repo publish(Repo repository) {
        repository.at(Source.ROOT).sh("""
                for part in .claude-plugin .gitattributes agents bin hooks plugin skills pom.xml server/pom.xml server/src/main; do
                  [ ! -e $part ] || echo $part
                done | tar -cf - -T - | tar -xf - -C\s""" + ShellQuote.word(repository.root().toString()));
        return repository.commit("Publish");
    }
}
