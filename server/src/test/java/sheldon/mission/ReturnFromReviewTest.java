package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheldon.testing.OnTeam;
import sheldon.testing.ScriptedMission;

class ReturnFromReviewTest extends OnTeam {
    @Test
    void aWorktreeWithNoSetupGetsItsIncludedFilesAgain() {
        join("https://code.localhost/acme/shop.git", "");
        team.user
                .write(".git/info/exclude", ".env\n.worktreeinclude\n")
                .write(".worktreeinclude", ".env\n")
                .write(".env", "MODE=test\n");
        ScriptedMission mission =
                project.worktreeMission().approved().worked().validated().merged();
        assertThat(mission.worktree()).doesNotExist();

        mission.call("revise", "request", "One more thing");

        assertThat(mission.worktree().resolve(".env")).hasContent("MODE=test");
    }
}
