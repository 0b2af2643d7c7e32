package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** A check writes a lock file that git does not track, and then a commit that tracks it comes along. */
class LockFilesTest extends OnScenario {
    private static final String CHECK = "test -e deps.lock || echo made >deps.lock; " + ScriptedMission.ANSWER_CHECK;

    private ScriptedMission approved(String isolation) {
        repo.git("switch", "-q", "--detach");
        return project.mission("isolation", isolation).checks(CHECK).approved();
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkout", "worktree"})
    void theMergeIsProvenOnABaseThatHasBegunToTrackIt(String isolation) {
        ScriptedMission mission = approved(isolation).worked().validated();
        project.baseGets("deps.lock", "theirs\n");

        mission.merged();

        assertThat(project.onBase("deps.lock")).isEqualTo("theirs");
        assertThat(repo.sh(
                        "git show $(git for-each-ref --format='%(refname)' 'refs/sheldon/**/uncommitted-*'):deps.lock"))
                .isEqualTo("made");
    }

    @Test
    void reopenBringsInABaseThatTracksIt() {
        ScriptedMission mission = approved("worktree").worked().validated();
        project.baseGets("deps.lock", "theirs\n").baseGets("answer.txt", "40\n");
        mission.refusal("merge");

        assertThat(mission.reopened().workspace().read("deps.lock")).isEqualTo("theirs\n");
    }

    @Test
    void aSecondApprovalComesBackToABranchThatTracksIt() {
        ScriptedMission mission = approved("checkout").wrote("deps.lock", "the Worker's\n");
        mission.call("handoff", "summary", "Stuck", "blocked", true);

        mission.approved().worked().validated().merged();

        assertThat(project.onBase("deps.lock")).isEqualTo("the Worker's");
    }

    @Test
    void anApprovalThatCannotComeBackToItsBranchIsRefused() {
        repo.write(".git/info/exclude", "deps.lock\n");
        ScriptedMission mission = approved("checkout");
        repo.sh("echo other >deps.lock; git add -f deps.lock; git commit -qm Lock");
        mission.call("handoff", "summary", "Stuck", "blocked", true);

        assertThat(mission.refusal("approve")).contains("not on " + mission.branch());
        assertThat(mission.phase()).isEqualTo("contract_review");
    }

    @Test
    void oneThatARefusedApprovalLeftIsNotTheUsers() {
        ScriptedMission mission = project.mission().checks("touch deps.lock edited.lock");
        mission.refusal("approve");
        repo.write("edited.lock", "mine\n");

        mission.checks(CHECK)
                .approved()
                .wrote("deps.lock", "the Worker's\n")
                .wrote("edited.lock", "mine\n")
                .worked();

        assertThat(repo.git("ls-files")).isEqualTo("answer.txt\ndeps.lock");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneThatAKilledBaselineLeftIsNotTheUsersUnlessItCameLater(boolean later) {
        use(Scenario.spawned(repo));
        ScriptedMission killed = project.mission()
                .checks("touch deps.lock; kill -9 " + project.client().process().pid());
        killed.start("approve");
        project.client().process().onExit().orTimeout(1, TimeUnit.MINUTES).join();
        if (later) {
            repo.sh("touch -t 200101010000 .missions/*/running");
        }
        use(Scenario.on(repo));

        project.existing(killed.id())
                .checks(CHECK)
                .approved()
                .wrote("deps.lock", "the Worker's\n")
                .worked();

        assertThat(repo.git("ls-files", "deps.lock")).isEqualTo(later ? "" : "deps.lock");
    }

    @Test
    void oneThatWasEditedInTheUsersCheckoutStays() {
        ScriptedMission mission = approved("checkout").worked().validated();
        project.baseGets("deps.lock", "theirs\n");
        repo.write("deps.lock", "mine\n");

        assertThat(mission.refusal("merge")).contains("deps.lock");
        assertThat(repo.read("deps.lock")).isEqualTo("mine\n");
    }
}
