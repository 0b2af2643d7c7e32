package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sheldon.testing.Client;
import sheldon.testing.OnTeam;
import sheldon.testing.Processes;
import sheldon.testing.Sample;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;
import sheldon.testing.Team;

/** SIGKILL around the git commands of a squash, a push, a revision and a sync. A git on PATH does the killing. */
class LandingCrashTest extends OnTeam {
    enum Step {
        SQUASH("merge"),
        PUSH("merge"),
        SYNC("sync"),
        REVISE("revise");

        final String tool;

        Step(String tool) {
            this.tool = tool;
        }

        Client.Pending start(ScriptedMission mission) {
            return this == REVISE ? mission.start(tool, "request", "More") : mission.start(tool);
        }
    }

    /** The base before a squash, or the reviewer's commit before a revision. */
    private String earlier;

    @ParameterizedTest
    @CsvSource({
        "SQUASH, checkout, 'sheldon: merge', after",
        "SQUASH, worktree, --ff-only, after",
        "PUSH, checkout, 'push --porcelain', after",
        "PUSH, checkout, ' switch ', before",
        "PUSH, worktree, 'worktree remove', after",
        "SYNC, checkout, ' fetch ', after",
        "REVISE, checkout, ' switch ', after",
        "REVISE, checkout, '--no-track -C', before"
    })
    void aKillWhereAStepChangesSomethingLosesNothing(Step step, String isolation, String command, String when) {
        goOn(step, killed(before(step, isolation), step, has(command), when));
    }

    static Stream<Arguments> steps() {
        return Stream.of(Step.values())
                .flatMap(step ->
                        Sample.of(List.of("checkout", "worktree"), 1).map(isolation -> Arguments.of(step, isolation)));
    }

    @ParameterizedTest
    @MethodSource("steps")
    void aKillAtAnyGitCommandLosesNothing(Step step, String isolation) {
        ScriptedMission counted = withShim(before(step, isolation), "");
        assertThat(step.start(counted).answer().isError()).isFalse();
        List<String> commands = team.user.gitCommands();

        Sample.of(IntStream.range(0, 2 * commands.size()).boxed().toList(), 1).forEach(point -> {
            String when = point % 2 == 0 ? "before" : "after";
            assertThatCode(() ->
                            goOn(step, killed(before(step, isolation), step, "[ $n -gt " + point / 2 + " ]", when)))
                    .as("a kill %s git %s", when, commands.get(point / 2))
                    .doesNotThrowAnyException();
        });
    }

    @Test
    void aKillOnceThePullRequestExistsOpensNoSecond() {
        ScriptedMission mission = withShim(before(Step.PUSH, "checkout"), "");
        Process server = project.client().process();
        team.github.afterOpening(() -> server.destroyForcibly().onExit().join());

        goOn(Step.PUSH, afterDeath(mission, Step.PUSH));
    }

    @Test
    void aPushThatWasNeverRecordedAsDoneIsSeenToLand() {
        ScriptedMission mission = killed(before(Step.PUSH, "checkout"), Step.PUSH, has("push --porcelain"), "after");
        team.lands(mission.branch(), Team.Button.SQUASH);

        goOn(Step.SYNC, mission);
    }

    private ScriptedMission before(Step step, String isolation) {
        joinOnGitHub();
        if (step == Step.SQUASH) {
            earlier = project.configured("landing: squash\n").base();
        }
        ScriptedMission mission =
                project.mission("isolation", isolation).approved().worked().validated();
        if (step == Step.SYNC) {
            team.lands(mission.merged().branch(), Team.Button.SQUASH);
        } else if (step == Step.REVISE) {
            earlier = team.commits(mission.merged().branch(), "review.txt", "");
        }
        return mission;
    }

    /** Calls the step again, and expects what one call would have left. */
    private void goOn(Step step, ScriptedMission mission) {
        Client.Answer answer = step.start(mission).answer();
        assertThat(answer.isError()).as(answer.text()).isFalse();
        switch (step) {
            case SQUASH -> {
                assertThat(team.user.git("rev-parse", "main^@")).isEqualTo(earlier);
                assertThat(run(team.user, "verify", "main").exit()).isZero();
            }
            case PUSH -> assertInReview(mission);
            case SYNC -> assertThat(mission.phase()).isEqualTo("done");
            case REVISE -> {
                assertInReview(mission.worked("more.txt", "").validated().merged());
                assertThat(team.remote.git("rev-list", mission.branch())).contains(earlier);
            }
        }
        assertThat(team.user.git("status", "--short", "--branch")).isEqualTo("## main");
        assertThat(team.user.git("worktree", "list").lines()).hasSize(1);
    }

    private void assertInReview(ScriptedMission mission) {
        assertThat(mission.phase()).isEqualTo("in_review");
        assertThat(team.github.pulls()).hasSize(1);
        assertThat(run(team.user, "verify", "--require", "origin/main..origin/" + mission.branch())
                        .out())
                .contains("Verified 1 proof");
    }

    private static String has(String command) {
        return "case \"$*\" in *'" + command + "'*) ;; *) false;; esac";
    }

    /** Takes the step on a server that dies at the first git command that meets the condition. */
    private ScriptedMission killed(ScriptedMission mission, Step step, String condition, String when) {
        String run = when.equals("after") ? "\"$git\" \"$@\"; " : "";
        return afterDeath(withShim(mission, "if " + condition + "; then " + run + "kill -9 $PPID; exit 1; fi"), step);
    }

    private ScriptedMission withShim(ScriptedMission mission, String shim) {
        restart(Scenario.spawned(team.user.withGitShim(shim)));
        return project.existing(mission.id());
    }

    /** Gives the mission on a new server. */
    private ScriptedMission afterDeath(ScriptedMission mission, Step step) {
        Process server = project.client().process();
        assertThatThrownBy(() -> step.start(mission).answer()).hasCauseInstanceOf(IOException.class);
        Processes.awaitGone(List.of(server.toHandle()));
        assertThat(server.onExit().join().exitValue()).isEqualTo(128 + 9);
        restart(Scenario.on(team.user));
        return project.existing(mission.id());
    }
}
