package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.ShellQuote;
import sheldon.mission.lifecycle.NewMission;

class LauncherIT extends OnAMachine {
    private static final String VERSION = "sheldon " + Sheldon.version() + "\n";
    private static final String RESOURCE = "server/src/main/resources/note.txt";

    @Test
    void everyChangeOfTheSourceGetsItsOwnBuildAndOldBuildsArePruned() {
        machine.built().built();
        assertThat(machine.builds()).hasSize(1);

        for (String change : List.of(
                "echo one >" + RESOURCE,
                "touch -r " + RESOURCE + " time; echo two >" + RESOURCE + "; touch -r time " + RESOURCE,
                "mv " + RESOURCE + " " + RESOURCE + ".renamed",
                "echo >>pom.xml",
                "rm " + RESOURCE + ".renamed")) {
            int before = machine.builds().size();
            machine.plugin.sh(change);
            assertThat(machine.built().builds()).as(change).hasSize(before + 1);
        }
        assertThat(machine.cached("sheldon.jar")).hasSize(4);
    }

    @Test
    void theJarOfMvnPackageIsTakenOnlyWhileItMatchesTheSource() {
        machine.plugin.sh("mkdir server/target; cp " + ShellQuote.word(Packaged.JAR.toString()) + " server/target");
        assertThat(machine.built().builds()).isEmpty();

        machine.plugin.write(RESOURCE, "changed");
        assertThat(machine.built().builds()).hasSize(1);
    }

    @Test
    void aCloneMadeWithAutocrlfRunsAndSharesTheBuild() {
        Path clone = scratch.resolve("a clone");
        machine.built().plugin.git("clone", "-q", "--config", "core.autocrlf=true", ".", clone.toString());

        assertThat(machine.run("", clone + "/bin/sheldon", "--version").out()).isEqualTo(VERSION);
        assertThat(machine.builds()).hasSize(1);
    }

    @Test
    void itRunsThroughAChainOfLinksAndByARelativePath() {
        machine.built().programs.sh("ln -s " + ShellQuote.word(machine.launcher()) + " first; ln -s first sheldon");

        assertThat(machine.project.sh("sheldon --version") + "\n").isEqualTo(VERSION);
        assertThat(machine.project.sh(
                                "cd " + ShellQuote.word(machine.plugin.root() + "/bin") + "; bash sheldon --version")
                        + "\n")
                .isEqualTo(VERSION);
    }

    @Test
    void theZipNeedsNeitherMavenNorACache() {
        assumeTrue(Environment.current().which("unzip").isPresent(), "unzip is not installed");
        machine.programs.sh("unzip -q " + ShellQuote.word(Packaged.ZIP.toString()) + " -d '../my plugins'");
        Disk.write(machine.without("mvn").cache, "a file is in the way");

        assertThat(machine.with("SHELDON_CDS", "").run("", scratch + "/my plugins/sheldon/bin/sheldon", "--version"))
                .isEqualTo(new Exec.Result(0, VERSION, "", false));
    }

    @Test
    void anUpgradeBehindAShimIsNoticed() {
        machine.built()
                .without("java")
                .programs
                .script("java", "exec \"$(cat \"${0%/*}/chosen\")\" \"$@\"")
                .script("old/bin/java", "echo 'java.specification.version = 11'; echo \"java.home = ${0%/bin/java}\"")
                .write("chosen", machine.programs.root() + "/old/bin/java");
        assertThat(machine.sheldon("--version").err()).contains("is Java 11");

        machine.programs.write("chosen", Packaged.JDK + "/bin/java");

        assertThat(machine.sheldon("--version").out()).isEqualTo(VERSION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"brew/opt/openjdk", "brew/opt/openjdk@17", ".sdkman/candidates/java/17.0.9-tem"})
    void aJdkThatIsNotOnThePathIsFoundAndBuilds(String place) {
        machine.without("java")
                .programs
                .sh("mkdir -p " + Path.of(place).getParent() + "; ln -s " + ShellQuote.word(Packaged.JDK.toString())
                        + " " + place);
        machine.with("HOMEBREW_PREFIX", machine.programs.root() + "/brew")
                .with("HOME", machine.programs.root().toString());

        assertThat(machine.letBuildsEnd().sheldon("--version").out()).isEqualTo(VERSION);
    }

    @Test
    void anOldJavaHomeGivesWayToANewJavaOnThePath() {
        machine.programs.script("old/bin/java", "echo 'java.specification.version = 1.8'");

        assertThat(machine.with("JAVA_HOME", machine.programs.root() + "/old")
                        .letBuildsEnd()
                        .sheldon("--version")
                        .out())
                .isEqualTo(VERSION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "C", "xx_XX.UTF-8"})
    void theJvmRunsUnderUtf8AndTheUsersVariablesAreOtherwiseUntouched(String locale) {
        machine.built().fakeJava("17", "locale charmap; env");
        machine.with("LANG", "C")
                .with("LC_ALL", locale)
                .with("name", "mine")
                .with("file", "mine")
                .with("record", "mine");

        var seen = new ArrayList<>(machine.sheldon("list").out().lines().toList());
        machine.project
                .environment()
                .variables()
                .forEach((name, value) -> assertThat(seen.remove(name + "=" + value) || name.equals("LC_ALL"))
                        .as(name)
                        .isTrue());

        assertThat(seen)
                .filteredOn(line -> !line.matches("(PWD|SHLVL|_|LC_ALL)=.*"))
                .containsExactlyInAnyOrder(
                        "UTF-8", "SHELDON_USER_LC_ALL=" + locale, "SHELDON_PLUGIN_ROOT=" + machine.plugin.root());
    }

    @ParameterizedTest
    @CsvSource({"17,linux-gnu,true", "25,linux-gnu,false", "17,darwin24,false"})
    void vforkIsAskedForOnlyWhereTheJvmTakesItQuietly(String version, String system, boolean asked) {
        machine.built().fakeJava(version, "echo \"$*\"").with("OSTYPE", system);

        assertThat(machine.sheldon("list").out().contains("launchMechanism=VFORK"))
                .isEqualTo(asked);
    }

    @Test
    void aCollectorChosenByTheUserDoesNotStopTheJvm() {
        assertThat(machine.built()
                        .with("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC")
                        .sheldon("--version")
                        .out())
                .isEqualTo(VERSION);
    }

    @Test
    void classesComeFromAnArchiveThatIsMadeAgainWhenTheJarChanges() {
        // The JVM archives no class from a jar whose path has a space.
        machine.withCache(scratch.resolve("cache")).with("SHELDON_CDS", "").built();
        Packaged.awaitArchives(machine.cache);
        assertThat(whereMainCameFrom()).contains("shared objects file");
        assertThat(machine.project
                        .with("_JAVA_OPTIONS", "-XX:+PrintSharedArchiveAndExit")
                        .sh(ShellQuote.word(machine.launcher()) + " mcp 2>&1 | grep ' sheldon.mission.'"))
                .as("The rehearsal reached its merge")
                .contains("Landed ");

        machine.programs.sh("touch -t 202001010000 "
                + ShellQuote.word(machine.cached("sheldon.jar").get(0).toString()));
        assertThat(whereMainCameFrom()).contains("sheldon.jar");
        Packaged.awaitArchives(machine.cache);
        assertThat(whereMainCameFrom()).contains("shared objects file");
    }

    @Test
    void aRehearsalThatCannotSetUpLeavesTheRepositoryAroundTheCacheAlone() {
        Path git = Environment.current().which("git").orElseThrow();
        machine.without("git").programs.script("git", "[ \"$1\" != init ] && exec " + git + " \"$@\"");
        machine.project.write(".gitignore", "/cache\n").commit("Ignore the cache");
        String refs = machine.project.git("show-ref");

        machine.withCache(machine.project.root().resolve("cache"))
                .with("SHELDON_CDS", "")
                .built();
        Packaged.awaitArchives(machine.cache);

        assertThat(machine.project.git("show-ref")).isEqualTo(refs);
        assertThat(machine.project.git("status", "--porcelain", "--ignored")).isEqualTo("!! cache/");
    }

    @Test
    void aloneItStartsClaudeCodeWithTheOrchestrator() {
        assertThat(machine.built().sheldon().err()).contains("Claude Code is not on PATH");
        machine.programs.script("claude", "printf '%s\\n' \"$@\" \"${LC_ALL-unset}\"");

        assertThat(machine.sheldon("--", "--continue").out().lines())
                .containsExactly(
                        "--plugin-dir",
                        machine.plugin.root().toString(),
                        "--agent",
                        "sheldon:orchestrator",
                        "--continue",
                        "unset");
    }

    @Test
    void sessionStartStartsAJvmOnlyForUnfinishedMissionsAndNeverFails() {
        machine.built().fakeJava("17", "echo \"${*##* }\"; cat; exit 2");
        String hook = machine.plugin.root() + "/plugin/session-start";
        assertThat(machine.run("{}", hook)).isEqualTo(new Exec.Result(0, "", "", false));

        var missions = new Sheldon(machine.project.environment()).missions();
        var request = new NewMission("A goal", null, null, List.of(), null, null, "");
        missions.abort(missions.create(request).id(), "Not needed", false);
        assertThat(machine.run("{}", hook)).isEqualTo(new Exec.Result(0, "", "", false));
        machine.project.sh("rm .missions/.status");
        assertThat(machine.run("{}", hook)).isEqualTo(new Exec.Result(0, "", "", false));

        missions.create(request);
        machine.project.write("sub/file", "");
        Exec.Result result = machine.with("CLAUDE_PROJECT_DIR", machine.project.root() + "/sub")
                .run("{\"source\":1}", hook);

        assertThat(result.exit()).isZero();
        assertThat(result.out()).endsWith("hook\n{\"source\":1}");
    }

    private String whereMainCameFrom() {
        return machine.project
                .with("_JAVA_OPTIONS", "-Xlog:class+load")
                .sh(ShellQuote.word(machine.launcher()) + " mcp | grep ' sheldon.Main '");
    }
}
