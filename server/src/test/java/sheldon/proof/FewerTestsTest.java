package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.contract.Assertion;
import sheldon.io.Environment;
import sheldon.io.Progress;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class FewerTestsTest {
    @TempDir
    private Path scratch;

    private List<CheckResult> run(String summary) {
        return new CheckRunner(Environment.current().in(scratch), Progress.NONE)
                .run(List.of(new Assertion.Check(
                        "suite", "", "echo '" + summary + " in 1s'", null, 60, Assertion.OnFail.REWORK)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 passed            | 4 passed               | 1
            5 passed            | 6 passed, 1 skipped    | 1
            1 failed, 5 passed  | 5 passed               | 1
            1 failed, 5 passed  | 7 passed, 1 skipped    | 1
            1 failed, 5 passed  | 6 passed               | 0
            5 passed, 1 skipped | 6 passed               | 0
            1 error             | 694 passed, 69 skipped | 0
            5 passed            | done                   | 0
            """)
    void aLossOrANewSkipIsASignal(String onBase, String onWork, int signals) {
        assertThat(FewerTests.signals(run(onBase), run(onWork))).hasSize(signals);
    }

    @Test
    void aSummaryInTheMiddleOfALongOutputIsCountedInAMission() {
        try (Scenario project = Scenario.in(scratch)) {
            project.repo().write("count", "5\n").commit("Add tests");
            String suite = "seq 30000; echo $(cat count) passed in 1s; seq 30000";
            ScriptedMission mission = project.mission()
                    .contract(ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK, suite))
                    .approved();
            project.repo().write("count", "4\n").commit("Lose a test");

            assertThat(mission.worked().signals()).contains("fewer-tests-1");
        }
    }
}
