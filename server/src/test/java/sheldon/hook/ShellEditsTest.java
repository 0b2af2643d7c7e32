package sheldon.hook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import sheldon.testing.OnScenario;
import sheldon.testing.ScriptedMission;

class ShellEditsTest extends OnScenario {
    private HookEvent worker() {
        return new HookEvent(project, "session").subagent("sheldon:worker", "worker-1");
    }

    @Test
    void inTheCheckoutWhatTheWorkersCommandsChangedIsHandedOffAndListed() {
        repo.write("old.txt", "old\n")
                .write("gone.txt", "gone\n")
                .commit("Add files")
                .write("mine.txt", "mine\n");
        ScriptedMission mission = project.mission().approved();

        worker().shell(
                        repo,
                        "echo 4 > answer.txt; mkdir src; mv old.txt src/new.txt; echo x > scratch; touch .DS_Store");
        worker().shell(repo, "echo 42 > answer.txt; rm gone.txt scratch; echo more >> mine.txt");

        assertThat(mission.handedOff().last().get("warnings").toString())
                .contains("through the shell: answer.txt, gone.txt, old.txt, src/new.txt.");
        assertThat(repo.git("status", "--short")).isEqualTo("?? .DS_Store\n?? mine.txt");
    }

    @Test
    void whatTheUserChangedBeforeBetweenOrAfterIsNotTaken() {
        repo.write("before.txt", "1\n").write("both.txt", "1\n").commit("Add files");
        ScriptedMission mission = project.mission().approved();

        repo.write("before.txt", "user\n").write("both.txt", "user\n");
        worker().shell(repo, "echo 42 > answer.txt; echo worker >> both.txt; echo worker > after.txt");
        repo.write("between.txt", "user\n");
        worker().shell(repo, "git stash -q -- before.txt");
        worker().shell(repo, "git stash pop -q");
        repo.write("after.txt", "user\n");

        assertThat(mission.refusal("handoff", "summary", "Done"))
                .contains("contamination", "after.txt, before.txt, between.txt, both.txt")
                .doesNotContain("answer.txt");
    }

    @Test
    void whatTheUserChangesWhileTheHostAsksForPermissionIsNotTaken() throws InterruptedException {
        ScriptedMission mission = project.mission().approved();

        worker().runs("echo 42 > answer.txt");
        Thread.sleep(20);
        repo.write("mine.txt", "user\n");
        Thread.sleep(1100);
        worker().ran("true", Duration.ZERO);

        assertThat(mission.refusal("handoff", "summary", "Done")).contains("contamination", "mine.txt");
    }

    @Test
    void inAWorktreeEveryChangeIsHandedOffWithNoHook() {
        ScriptedMission mission = project.mission("isolation", "worktree").approved();

        mission.workspace().sh("echo 42 > answer.txt; echo new > new.txt");

        mission.handedOff().validated().merged();
        assertThat(repo.git("show", "main:answer.txt", "main:new.txt")).isEqualTo("42\nnew");
    }

    @Test
    void anotherConversationsWorktreeIsNotContaminationAndNeverLands() {
        ScriptedMission mission = project.mission().approved();

        repo.git("worktree", "add", "-q", ".claude/worktrees/x");
        worker().shell(repo, "echo 42 > answer.txt; git add -A 2>&1");
        repo.git("worktree", "add", "-q", ".claude/worktrees/y");
        repo.write(".claude/worktrees/x/theirs.txt", "theirs\n");

        mission.handedOff().validated().merged();
        assertThat(repo.git("ls-tree", "-r", "--name-only", "main")).isEqualTo("answer.txt");
        assertThat(repo.read(".claude/worktrees/x/theirs.txt")).isEqualTo("theirs\n");
    }
}
