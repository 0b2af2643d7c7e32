package sheldon.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheldon.launcher.Eventually;
import sheldon.testing.ScriptedMission;

/** Missions in the ways that people run Claude Code, with a Worker who edits through the shell. */
class WorktreeConversationIT extends OnHost {
    private static final Turn[] PLAN =
            MissionScripts.planning(ScriptedMission.contractOf("", ScriptedMission.ANSWER_CHECK));
    private static final Turn ENTER = Turn.tool("EnterWorktree", "name", "x");

    @BeforeEach
    void start() {
        host.script(
                        "WORK",
                        MissionScripts.READ,
                        Turn.write(MissionScripts.WORKSPACE + "/written.txt", "written\n"),
                        Turn.bash("cd '" + MissionScripts.WORKSPACE + "' && sed -i s/41/42/ answer.txt"),
                        Turn.bash("cd '" + MissionScripts.WORKSPACE + "' && echo made > made.txt && false"),
                        MissionScripts.HAND_OFF)
                .script("JUDGE", MissionScripts.judging("pass"))
                .script(MissionScripts.APPROVED, MissionScripts.toTheMerge())
                .script("PIPE", pipeline());
    }

    @Test
    void inTheCheckoutShellEditsAreHandedOffBesideAnotherConversationsWorktree() {
        Turn[] four = MissionScripts.toTheMerge();
        host.script("PIPE", PLAN[0], PLAN[1], four[0])
                .script("ASIDE", ENTER, Turn.bash("echo theirs > theirs.txt"))
                .script(
                        "The mission to carry on with",
                        Turn.sheldon("resume", "mission_id", Turn.last("- (\\w{26}) \\(implementing")),
                        four[1],
                        four[2],
                        four[3]);
        host.prompt("/sheldon:mission-pipeline PIPE");
        host.prompt("ASIDE");

        Run run = host.prompt("/sheldon:mission-resume");

        assertLanded("main");
        assertThat(run.call("handoff").text()).contains("through the shell: answer.txt, made.txt.");
        assertThat(repo.git("ls-tree", "--name-only", "main")).isEqualTo("answer.txt\nmade.txt\nwritten.txt");
        assertThat(repo.read(".claude/worktrees/x/theirs.txt")).isEqualTo("theirs\n");
    }

    @Test
    void afterEnterWorktreeTheMissionWorksThere() {
        host.script("PIPE", pipeline(ENTER));

        Run run = host.prompt("/sheldon:mission-pipeline PIPE");

        assertLanded("main", "worktree-x");
        assertThat(run.call("approve").json().get("workspace").asText()).endsWith(".claude/worktrees/x");
        assertThat(run.call("handoff").text()).contains("through the shell: answer.txt, made.txt.");
    }

    @Test
    void aMissionMadeInAWorktreeIsFoundByItsIdFromOutsideIt() {
        host.script("PLAN", ENTER, PLAN[0], PLAN[1], PLAN[2]);

        String id = host.prompt("/sheldon:mission-new PLAN")
                .call("create")
                .json()
                .get("mission_id")
                .asText();
        Turn[] four = MissionScripts.toTheMerge();
        host.script(MissionScripts.APPROVED, Turn.sheldon("approve", "mission_id", id), four[1], four[2], four[3]);
        host.prompt("/sheldon:mission-approve " + id);

        assertLanded("main", "worktree-x");
    }

    @Test
    void underTheWorktreeFlagTheWorkReachesTheConversationsBranch() {
        host.prompt("/sheldon:mission-pipeline PIPE", "-w", "x");

        assertLanded("main", "worktree-x");
    }

    @Test
    void aBackgroundConversationsMissionGetsAWorktree() {
        Turn[] four = MissionScripts.toTheMerge();
        Turn waiting = Turn.say("Waiting for it");
        host.script("PIPE", PLAN[0], PLAN[1], four[0], four[1], waiting, four[2], waiting, four[3]);

        host.inBackground("/sheldon:mission-pipeline PIPE");

        Eventually.holds(
                () -> assertThat(host.calls()).anyMatch(call -> call.tool().equals("merge")));
        assertLanded("main");
    }

    private static Turn[] pipeline(Turn... first) {
        return Stream.of(first, new Turn[] {PLAN[0], PLAN[1]}, MissionScripts.toTheMerge())
                .flatMap(Stream::of)
                .toArray(Turn[]::new);
    }

    private void assertLanded(String... branches) {
        assertThat(host.calls())
                .filteredOn(ToolCall::isError)
                .extracting(ToolCall::text)
                .containsExactly("Exit code 1");
        assertThat(branches)
                .allSatisfy(branch -> assertThat(
                                repo.git("show", branch + ":answer.txt", branch + ":made.txt", branch + ":written.txt"))
                        .isEqualTo("42\nmade\nwritten"));
    }
}
