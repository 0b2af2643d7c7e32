package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;

/** Most of a trivial mission's time goes into starting git, so the number of times is what to hold down. */
class GitCallCountTest {
    @Test
    void aPlainMissionStartsGitAtMostTwentyOneTimes(@TempDir Path scratch) {
        Repo repo = Repo.create(scratch);

        try (Scenario project = Scenario.on(repo.withGitShim(""))) {
            project.mission().approved().worked().validated().merged();
        }

        assertThat(repo.gitCommands()).hasSizeLessThanOrEqualTo(21);
    }
}
