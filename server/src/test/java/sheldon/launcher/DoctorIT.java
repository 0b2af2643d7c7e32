package sheldon.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.doctor.Doctor;
import sheldon.doctor.DoctorCheck;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.Exec;
import sheldon.io.Json;

class DoctorIT extends OnAMachine {
    @Test
    void aSoundSetUpPassesEveryCheck() {
        machine.built().programs.script("claude", "echo '2.2.0 (Claude Code)'");

        Exec.Result result = machine.sheldon("doctor");

        assertThat(result.exit()).as(result.output()).isZero();
        assertThat(result.out().lines()).allMatch(line -> line.startsWith("ok "));
        assertThat(result.out())
                .containsPattern("the server lists [1-9]\\d* tools")
                .contains("Test <test@example.invalid>");
        assertThat(machine.project.git("status", "--porcelain", "--ignored")).isEmpty();
    }

    @Test
    void itWorksWhenJavaIsWhatIsMissing() {
        Exec.Result text = machine.without("java").sheldon("doctor");

        assertThat(text.exit()).isEqualTo(1);
        assertThat(text.out())
                .containsPattern("fail +Java .*\n +Fix: install a JDK")
                .containsPattern("ok +git");
        assertThat(failures()).containsOnlyKeys("Java", "build");
    }

    @Test
    void itNamesTheLogOfAFailedBuild() {
        machine.letBuildsEnd().programs.write("broken", "");

        assertThat(failures().get("build").fix())
                .contains(machine.cached("build.log").get(0).toString());
    }

    @Test
    void eachFaultIsFoundAndComesWithItsFix() {
        Path git = Environment.current().which("git").orElseThrow();
        machine.built()
                .without("git")
                .programs
                .script(
                        "git",
                        "[ \"$1\" != --version ] || { echo git version 2.37.9; exit; }; exec " + git + " \"$@\"");
        machine.project.git("config", "user.name", "");
        machine.project.write(".sheldon/brain/seed.jsonl", "{torn\n");
        machine.plugin.write(
                ".claude-plugin/plugin.json",
                machine.plugin.read(".claude-plugin/plugin.json").replace(Sheldon.version(), "0.0.1"));
        rememberFailedStart(Instant.now());

        assertThat(failures()).containsOnlyKeys("git", "git identity", "files", "manifest", "last start");
    }

    @Test
    void aFailedStartThatTheHostHasForgottenAndAFolderOutsideGitAreNoFailures() {
        rememberFailedStart(Instant.now().minus(Duration.ofMinutes(16)));
        Disk.delete(machine.project.root().resolve(".git"));

        Exec.Result result = machine.built().sheldon("doctor");

        assertThat(result.exit()).as(result.output()).isZero();
        assertThat(result.out()).containsPattern("warn +project");
    }

    @Test
    void aServerThatDoesNotAnswerFailsTheHandshake() {
        String launcher = machine.built().plugin.read("bin/sheldon");
        machine.plugin.write(
                "bin/sheldon", launcher.replace("\nprepare_jvm", "\n[[ $1 != mcp ]] || exit 1\nprepare_jvm"));

        assertThat(failures()).containsOnlyKeys("handshake");
    }

    private void rememberFailedStart(Instant time) {
        Disk.write(
                machine.project.environment().claudeFolder().resolve("mcp-needs-auth-cache.json"),
                Json.compact(Map.of("plugin:sheldon:missions", Map.of("timestamp", time.toEpochMilli()))));
    }

    private Map<String, DoctorCheck> failures() {
        Exec.Result result = machine.sheldon("doctor", "--json");
        assertThat(result.exit()).as(result.output()).isEqualTo(1);
        List<DoctorCheck> failed = Json.parse(result.out(), Doctor.Diagnosis.class).checks().stream()
                .filter(check -> check.status() == DoctorCheck.Status.FAIL)
                .toList();
        assertThat(failed).noneMatch(check -> check.fix().isBlank());
        return failed.stream().collect(Collectors.toMap(DoctorCheck::name, check -> check, (first, second) -> first));
    }
}
