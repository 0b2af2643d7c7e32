package sheldon.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.io.Disk;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

/** The checks of the project. Those of the installation need the packaged jar, and are in {@code DoctorIT}. */
class DoctorTest extends OnScenario {
    @Test
    void theBaseBranchIsNamedAndOneThatDoesNotExistFails() {
        assertThat(check("base branch").detail()).isEqualTo("main");

        project.configured("base_branch: trunk\n");

        assertThat(check("base branch").status()).isEqualTo(DoctorCheck.Status.FAIL);
        assertThat(check("base branch").detail()).contains("trunk", "Create it");
    }

    @Test
    void aCheckoutThatLeftItsMissionFailsUntilTheFixIsRun() {
        ScriptedMission mission = project.mission().approved();
        assertThat(check("holds"))
                .isEqualTo(DoctorCheck.ok("holds", mission.id() + " (implementing) holds the checkout"));

        repo.git("switch", "-q", "main");

        assertFixedByItsFix("is on main");
    }

    @Test
    void aWorktreeThatIsGoneFailsUntilTheFixIsRun() {
        ScriptedMission mission = project.worktreeMission().approved();
        Disk.delete(mission.worktree());
        assertThat(check("holds").status()).isEqualTo(DoctorCheck.Status.FAIL);
        assertThat(check("holds").detail()).contains("a worktree that is gone");
        assertThat(check("holds").fix()).contains("/sheldon:mission-resume " + mission.id());

        mission.call("resume");

        assertThat(check("holds").status()).isEqualTo(DoctorCheck.Status.OK);
    }

    @Test
    void aHoldThatHasNotMovedForDaysIsAWarning() {
        ScriptedMission mission = project.mission().approved();
        Path state = repo.root().resolve(".git/sheldon/live/" + mission.id() + "/state.json");
        String earlier = Times.timestamp(Instant.now().minus(Duration.ofHours(73)));
        Disk.write(
                state,
                Json.pretty(Json.parse(TextFiles.read(state), ObjectNode.class).put("updated_at", earlier)));

        assertThat(check("holds").status()).isEqualTo(DoctorCheck.Status.WARN);
        assertThat(check("holds").detail()).endsWith("3 days");
        assertThat(check("holds").fix()).contains("mission-resume " + mission.id(), "abort " + mission.id());
    }

    @Test
    void everyKindOfDamagedFileIsNamed() {
        List<String> files = List.of(
                ".sheldon/config.yaml",
                ".missions/" + project.mission().id() + "/state.json",
                ".sheldon/brain/seed.jsonl",
                ".epics/" + Ids.next() + "/epic.md");
        assertThat(check("files").status()).isEqualTo(DoctorCheck.Status.OK);

        files.forEach(file -> repo.write(file, "{torn\n"));

        assertThat(checks("files")).zipSatisfy(files, (check, file) -> {
            assertThat(check.status()).isEqualTo(DoctorCheck.Status.FAIL);
            assertThat(check.detail()).contains(file);
        });
    }

    private void assertFixedByItsFix(String words) {
        DoctorCheck hold = check("holds");
        assertThat(hold.status()).isEqualTo(DoctorCheck.Status.FAIL);
        assertThat(hold.detail()).contains(words);

        repo.sh(hold.fix().split("`", -1)[1]);

        assertThat(check("holds").status()).isEqualTo(DoctorCheck.Status.OK);
    }

    private DoctorCheck check(String name) {
        List<DoctorCheck> named = checks(name);
        assertThat(named).hasSize(1);
        return named.get(0);
    }

    private List<DoctorCheck> checks(String name) {
        return Json.parse(CliRun.run(repo.environment(), "doctor", "--json").out(), Doctor.Diagnosis.class)
                .checks()
                .stream()
                .filter(check -> check.name().equals(name))
                .toList();
    }
}
