package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheldon.testing.OnTeam;
import sheldon.testing.Processes;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Team;

/** SIGKILL around the git commands of a squash, a push, a revision and a sync. A git on PATH does the killing. */
class LandingCrashTest extends OnTeam {
    @ParameterizedTest
    @CsvSource({
        "checkout, commit-tree, after",
        "checkout, 'sheldon: merge', after",
        "worktree, --ff-only, before",
        "worktree, --ff-only, after"
    })
    void aKilledSquashLandsOnce(String isolation, String command, String when) {
        joinOnGitHub();
        String base = project.configured("landing: squash\n").base();
        ScriptedMission mission =
                project.mission("isolation", isolation).approved().worked().validated();

        killed(mission, command, when, "merge").merged();

        assertThat(team.user.git("rev-parse", "main^@")).isEqualTo(base);
        assertThat(team.user.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(run(team.user, "verify", "main").exit()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "checkout, 'push --porcelain', before",
        "checkout, 'push --porcelain', after",
        "checkout, ' switch ', before",
        "worktree, 'worktree remove', after"
    })
    void aKilledPushEndsInOnePullRequest(String isolation, String command, String when) {
        joinOnGitHub();
        ScriptedMission mission =
                project.mission("isolation", isolation).approved().worked().validated();

        assertInReview(killed(mission, command, when, "merge").merged());
    }

    @Test
    void aKillOnceThePullRequestExistsOpensNoSecond() {
        joinOnGitHub();
        String id = validated().id();
        restart(Scenario.spawned(team.user));
        Process server = project.client().process();
        team.github.afterOpening(() -> server.destroyForcibly().onExit().join());

        awaitDeath(project.existing(id), "merge");

        assertInReview(project.existing(id).merged());
    }

    @Test
    void aPushThatWasNeverRecordedAsDoneIsSeenToLand() {
        joinOnGitHub();
        ScriptedMission mission = killed(validated(), "push --porcelain", "after", "merge");

        team.lands(mission.branch(), Team.Button.SQUASH);

        assertThat(synced(mission).get("phase").asText()).isEqualTo("done");
        assertThat(team.user.git("status", "--short", "--branch")).isEqualTo("## main");
    }

    @ParameterizedTest
    @CsvSource({"' fetch ', after", "'rev-list --first-parent', after"})
    void aKilledSyncIsFinishedByTheNext(String command, String when) {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        team.lands(mission.branch(), Team.Button.SQUASH);

        assertThat(synced(killed(mission, command, when, "sync")).get("phase").asText())
                .isEqualTo("done");
    }

    @ParameterizedTest
    @CsvSource({"' switch ', after", "--ff-only, before"})
    void aKilledRevisionLosesNoCommitOfAReviewer(String command, String when) {
        joinOnGitHub();
        ScriptedMission mission = validated().merged();
        String theirs = team.commits(mission.branch(), "review.txt", "");

        mission = killed(mission, command, when, "revise", "request", "More");
        mission.call("revise", "request", "More");

        assertInReview(mission.worked("more.txt", "").validated().merged());
        assertThat(team.remote.git("rev-list", mission.branch())).contains(theirs);
    }

    /** Calls a tool on a server that dies at a git command, and gives the mission on a new server. */
    private ScriptedMission killed(
            ScriptedMission mission, String command, String when, String tool, Object... arguments) {
        String run = when.equals("after") ? "\"$git\" \"$@\"; " : "";
        restart(Scenario.spawned(
                team.user.withGitShim("case \"$*\" in *'" + command + "'*) " + run + "kill -9 $PPID; exit 1;; esac")));
        awaitDeath(project.existing(mission.id()), tool, arguments);
        return project.existing(mission.id());
    }

    private void awaitDeath(ScriptedMission mission, String tool, Object... arguments) {
        Process server = project.client().process();
        mission.start(tool, arguments);
        Processes.awaitGone(List.of(server.toHandle()));
        assertThat(server.onExit().join().exitValue()).isEqualTo(137);
        restart(Scenario.on(team.user));
    }

    private void assertInReview(ScriptedMission mission) {
        assertThat(mission.phase()).isEqualTo("in_review");
        assertThat(team.github.pulls()).hasSize(1);
        assertThat(team.user.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(team.user.git("worktree", "list").lines()).hasSize(1);
        assertThat(run(team.user, "verify", "--require", "origin/main..origin/" + mission.branch())
                        .out())
                .contains("Verified 1 proof");
    }
}
