package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.contract.Config;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Which config an approval seals. */
class SealedConfigTest extends OnScenario {
    private static final String RULES =
            "protect: [keep.txt]\n\nassertions: [{id: shared, description: Always, check: test -f answer.txt}]\n";

    private static String sealed(ScriptedMission mission) {
        return mission.call("read").path("config").asText();
    }

    private String shown(ScriptedMission mission) {
        return mission.call("read", "detail", "full").get("approval").asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void theBasesConfigIsSealedWhateverBranchTheUserIsOn(String isolation) {
        repo.git("branch", "older");
        project.configured(RULES);
        repo.git("switch", "-q", "older");
        ScriptedMission mission = project.mission("isolation", isolation).checks(ScriptedMission.ANSWER_CHECK);

        assertThat(shown(mission)).contains("test -f answer.txt");
        assertThat(sealed(mission.approved())).isEqualTo(RULES);
        assertThat(mission.wrote("keep.txt", "x\n").refusal("handoff", "summary", "Work"))
                .contains("protected");
    }

    @Test
    void aConfigThatIsCommittedOnlyOnTheUsersBranchCannotLoosenTheBases() {
        project.configured(RULES);
        repo.git("switch", "-q", "-c", "mine");
        assertThat(sealed(
                        project.configured("max_reworks: 9\n").worktreeMission().approved()))
                .isEqualTo(RULES);
    }

    @Test
    void theUsersUncommittedEditIsAddedToTheBasesConfigAndShown() {
        project.configured("max_parallel: 2\n\n");
        repo.git("branch", "older");
        project.configured("max_parallel: 2\n\n" + RULES);
        repo.git("switch", "-q", "older");
        repo.write(Config.PATH, "max_parallel: 5\r\n\r\n");
        ScriptedMission mission = project.worktreeMission().checks(ScriptedMission.ANSWER_CHECK);

        assertThat(shown(mission)).contains("+ max_parallel: 5");
        assertThat(sealed(mission.approved())).isEqualTo("max_parallel: 5\n\n" + RULES);

        repo.write(Config.PATH, "max_parallel: 2\n\nprotect: []\n");
        assertThat(project.client().refusal("create", "goal", "More")).contains("conflicts", "Commit the edit");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkersEditIsNeverSealedButTheUsersLaterOneIs(boolean committed) {
        repo.write(Config.PATH, RULES);
        if (committed) {
            repo.commit("Configure");
        }
        ScriptedMission mission = project.mission().approved();
        repo.write(Config.PATH, "max_reworks: 9\n");
        assertThat(sealed(project.worktreeMission().approved())).isEqualTo(RULES);
        mission.call("handoff", "summary", "Stuck", "blocked", true);

        assertThat(shown(mission)).contains("changed while a Worker had the checkout");
        assertThat(sealed(mission.approved())).isEqualTo(RULES);
        mission.aborted();
        repo.write(Config.PATH, "max_reworks: 9\n");
        assertThat(sealed(project.worktreeMission().approved())).isEqualTo(RULES);

        repo.write(Config.PATH, RULES + "max_reworks: 2\n");
        assertThat(sealed(project.worktreeMission().approved())).endsWith("max_reworks: 2\n");
    }

    @Test
    void aWorkersEditStaysOutWhenTheUserEditsAnotherLineUntilItIsCommitted() {
        project.configured("max_parallel: 2\n\n" + RULES);
        ScriptedMission mission = project.mission().approved();
        String loosened = RULES.replace("protect: [keep.txt]\n", "");
        repo.write(Config.PATH, "max_parallel: 2\n\n" + loosened);
        mission.call("handoff", "summary", "Stuck", "blocked", true);

        repo.write(Config.PATH, "max_parallel: 5\n\n" + loosened);
        assertThat(sealed(mission.approved())).isEqualTo("max_parallel: 5\n\n" + RULES);

        mission.aborted();
        project.configured("max_parallel: 2\n\n" + loosened);
        repo.write(Config.PATH, "max_parallel: 5\n\n" + loosened);
        assertThat(sealed(project.worktreeMission().approved())).isEqualTo("max_parallel: 5\n\n" + loosened);
    }

    @Test
    void aConfigInTheFolderThatTheHostWasStartedInIsNamedAsIgnored() {
        repo.write("apps/web/" + Config.PATH, RULES).commit("Add the app");
        use(Scenario.on(repo.at(repo.root().resolve("apps/web"))));

        ScriptedMission mission = project.mission().checks("false");
        assertThat(List.of(mission.last().get("warnings").toString(), shown(mission)))
                .allSatisfy(text -> assertThat(text).contains("apps/web/.sheldon/config.yaml is ignored"));
    }
}
