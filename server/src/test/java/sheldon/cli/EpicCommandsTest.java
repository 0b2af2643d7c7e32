package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.testing.CliRun;
import sheldon.testing.OnScenario;

class EpicCommandsTest extends OnScenario {
    private CliRun epic(String line) {
        return CliRun.run(repo.environment(), ("epic " + line).split(" ", -1));
    }

    @BeforeEach
    void createEpic() {
        project.client()
                .call(
                        "epic_create",
                        "brief",
                        "Returns",
                        "epic_id",
                        "returns",
                        "issues",
                        List.of(
                                Map.of("title", "Refund", "depends_on", List.of(2), "rationale", "Money is owed"),
                                Map.of("title", "Ask online")));
    }

    @Test
    void showListsTheIssuesAndNamesTheOneToPromoteFirst() {
        assertThat(epic("show ret").out())
                .containsSubsequence(
                        "Returns", "1 proposed", "Refund  after 2", "Next: sheldon epic promote returns 2");
        assertThat(epic("show ret 1").out()).contains("Money is owed").doesNotContain("Ask online");
        assertThat(epic("show ret --json").json()).isEqualTo(project.client().call("epic_read", "epic_id", "returns"));
        assertThat(epic("show ret 9").err()).contains("Its issues are: 1, 2");
    }

    @Test
    void promoteTakesIssuesInTheOrderOfTheirDependenciesAndEachOnce() {
        assertThat(epic("promote returns 1").err()).contains("First promote");
        assertThat(epic("promote returns 2 9").exit()).isEqualTo(1);
        assertThat(epic("show returns").out()).doesNotContain("planning");

        assertThat(epic("promote returns 1 2 --isolation worktree").out())
                .containsSubsequence("Issue 2 is mission", "Issue 1 is mission", "/sheldon:epic-run returns");

        assertThat(epic("show returns").out())
                .contains("1 planning", "2 planning")
                .doesNotContain("Next:");
        assertThat(epic("promote returns 2").err()).contains("it is already mission");
    }
}
