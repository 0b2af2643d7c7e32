package sheldon.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.EnumNames;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Role;
import sheldon.scan.Fakes;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.PastMissions;
import sheldon.testing.ScriptedMission;

class ProjectReportTest extends OnScenario {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private final Instant now = Instant.now();

    private String screen() {
        return CliRun.run(repo.environment(), "report").out();
    }

    private JsonNode json() {
        return CliRun.run(repo.environment(), "report", "--json").json();
    }

    @Test
    void withNoMissionItSaysHowToStartAndWritesNothing() {
        assertThat(screen()).contains("No missions yet");
        assertThat(json().at("/first_try/rate").isNull()).isTrue();
        assertThat(json().get("time_to_merge").isNull()).isTrue();
        assertThat(repo.git("status", "--short", "--ignored")).isEmpty();
    }

    @Test
    void aRealMissionShowsItsReworkAndThePassThatWasRefused() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();
        mission.refusal("validate", "verdict", "pass", "findings", "Looks fine");
        mission.failed().reopened().worked().validated().merged();
        project.mission().aborted();
        project.mission();

        assertThat(screen())
                .contains("1 planning, 1 done, 1 aborted", "▁█  1 merged in 30 days", "Make the answer 42")
                .containsPattern("First try .* 0%  0 of 1 ")
                .containsPattern("Rework .* 50%  1 of 2 ")
                .containsPattern("Aborted .* 50%  1 of 2 ")
                .containsPattern("False passes +1 refused")
                .containsPattern("Tokens +unknown");
    }

    @Test
    void theTypeScriptSheldonsMissionsCount() {
        repo.withExistingProject();
        JsonNode report = json();

        assertThat(report.get("missions").asInt()).isEqualTo(4);
        assertThat(report.at("/rework/rate").asDouble()).isEqualTo(0.5);
        assertThat(report.at("/tokens/total").asText()).isEqualTo("unknown");
        assertThat(screen()).contains("01MAC0EC", "1 done, 1 aborted");
    }

    @Test
    void percentilesAreByNearestRank() {
        var records = new PastMissions(repo);
        IntStream.rangeClosed(1, 10).forEach(n -> records.add("done", "Goal", now, MINUTE.multipliedBy(n), "pass"));
        records.add("aborted", "Goal", now, Duration.ofDays(9));

        assertThat(screen()).contains("p50 5m   p90 9m   p99 10m");
    }

    @Test
    void aMergeCountsOnTheUsersOwnDay() {
        var records = new PastMissions(repo);
        Stream.of("2026-03-30T23:30:00Z", "2026-03-30T12:00:00Z", "2026-03-01T12:00:00Z")
                .forEach(at -> records.add("done", "Goal", Instant.parse(at), MINUTE, "pass"));

        ProjectReport overview = ProjectReport.of(
                new Sheldon(repo.environment()).missions(), ZonedDateTime.parse("2026-03-31T10:00+02:00[Europe/Oslo]"));

        assertThat(overview.throughput())
                .hasSize(30)
                .filteredOn(day -> day.merged() > 0)
                .containsExactly(new ProjectReport.Day("2026-03-30", 1), new ProjectReport.Day("2026-03-31", 1));
    }

    @Test
    void oneMissingTranscriptTurnsTheTotalIntoALowerBound() {
        var records = new PastMissions(repo);
        String id = records.add("done", "Goal", now, MINUTE, "pass");
        records.add("planning", "Not begun, so not unknown", now, MINUTE);
        records.spent(id, Role.WORKER, "sonnet", 1_500_000);
        assertThat(json().at("/tokens/total").asLong()).isEqualTo(1_500_000);

        records.spent(id, Role.VALIDATOR, "", 0);

        assertThat(json().at("/tokens/total").asText()).isEqualTo("unknown");
        assertThat(screen()).contains("at least 1.5M; unknown for 1 mission", "worker on sonnet");
    }

    @Test
    void itFitsOneScreenWhateverTheMissionsHold() {
        var records = new PastMissions(repo);
        String goal = "\033[2J" + Fakes.githubToken() + "\n" + "宽".repeat(90);
        for (int i = 0; i < 300; i++) {
            String id = records.add(
                    EnumNames.choices(Phase.class).get(i % 9),
                    goal,
                    now.minusSeconds(i),
                    Duration.ofHours(255),
                    "fail",
                    "pass");
            if (i < 9) {
                records.spent(id, Role.WORKER, ("model-" + i).repeat(20), 999_949_999);
            }
        }
        repo.write(".missions/DAMAGED/state.json", "{");

        assertThat(screen().lines())
                .hasSizeLessThan(24)
                .allSatisfy(line -> assertThat(new AttributedString(line).columnLength())
                        .as(line)
                        .isLessThanOrEqualTo(80))
                .noneMatch(line -> line.contains("\033") || line.contains("ghp_"))
                .anyMatch(line -> line.contains("Could not read 1 mission"));
    }
}
