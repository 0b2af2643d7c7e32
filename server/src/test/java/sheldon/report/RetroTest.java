package sheldon.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.mission.state.Role;
import sheldon.scan.Fakes;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;
import sheldon.testing.PastMissions;
import sheldon.testing.ScriptedMission;

class RetroTest extends OnScenario {
    private CliRun retro(String... arguments) {
        return CliRun.run(
                repo.environment(),
                Stream.concat(Stream.of("retro"), Stream.of(arguments)).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"retro", "gc --days 0", "tui"})
    void anIdThatIsShownIsLongEnoughToBeTyped(String command) {
        String made = project.mission().aborted().id();
        String twin = made.substring(0, 11) + (made.charAt(11) == '0' ? '1' : '0') + made.substring(12);
        repo.write(".missions/" + twin + "/state.json", "damaged");

        assertThat(CliRun.run(repo.with("COLUMNS", "240").environment(), command.split(" ", -1))
                        .out())
                .containsPattern(made.substring(0, 12) + "\\b");
    }

    @Test
    void oneParagraphTellsWhatWasBuiltWhatWasFoundAndWhatItCost() {
        ScriptedMission mission =
                project.mission().approved().worked("answer.txt", "43\n").ran();
        mission.refusal("validate", "verdict", "pass", "findings", "Looks fine");
        mission.failed().reopened().wrote("answer.txt", "42\n");
        mission.call(
                "handoff", "summary", "## Summary\n\n- Set the **answer**.", "left_undone", List.of("The question"));
        mission.validated().merged();
        new PastMissions(repo).spent(mission.id(), Role.WORKER, "sonnet", 12_345);

        assertThat(retro(mission.id()).out())
                .hasLineCount(1)
                .containsSubsequence(
                        "“Make the answer 42”, merged into main as "
                                + project.base().substring(0, 7) + " after ",
                        "The Worker reported “Set the answer.”",
                        "changed answer.txt.",
                        "In round 1 the Validator failed it: “answer.txt:1 is wrong”.",
                        "In round 2 the Validator passed it",
                        "check-1",
                        "refused 1 unproven pass",
                        "Left undone: “The question”.",
                        "Tokens: 12,345; the worker used 12,345 on sonnet.");
    }

    @Test
    void theTypeScriptSheldonsMissionsAreToldWithoutTheirCommits() {
        repo.withExistingProject();

        assertThat(retro("01mac0ec").out())
                .contains("merged after <1s", "“answer.txt holds 41.”", "“looks right”", "Tokens: unknown.");
        assertThat(retro().out()).contains("was aborted", "The reason: “No longer needed.”", "No Validator judged it.");
        assertThat(retro("01MAC0ED9").out()).contains("has not ended", "planning");
        JsonNode json = retro("01MAC0EC", "--json").json();
        assertThat(json.at("/tokens/total").asText()).isEqualTo("unknown");
        assertThat(json.get("paragraph").asText())
                .isEqualTo(retro("01MAC0EC").out().strip());
    }

    @Test
    void longFindingsAreCutMaskedAndHarmlessAndUnreadableOnesAreLeftOut() {
        String findings = ".missions/01MAC0ECC4JD778KB8BNN6XDVC/validations/";
        repo.withExistingProject()
                .write(findings + "001.md", "\033[2J " + Fakes.githubToken() + " word\n".repeat(10_000))
                .write(findings + "002.md", "binary\0");

        assertThat(retro("01MAC0EC").out())
                .hasSizeLessThan(600)
                .contains("\\x1b[2J [masked github-token] word", "word…”", "the Validator passed it. ");
    }

    @Test
    void aMissionThatCannotBeFoundIsRefused() {
        assertThat(retro().err()).contains("No mission has ended");
        assertThat(retro("01ZZ").exit()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"PT0.4S, <1s", "PT59S, 59s", "PT61S, 1m 1s", "PT3H5S, 3h", "PT52H10M, 2d 4h", "-PT1H, <1s"})
    void aTimeIsGivenInItsTwoLargestUnits(Duration span, String words) {
        assertThat(Durations.of(span)).isEqualTo(words);
    }
}
