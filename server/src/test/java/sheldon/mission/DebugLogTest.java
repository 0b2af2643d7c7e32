package sheldon.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheldon.Main;
import sheldon.io.Exec;
import sheldon.testing.OnScenario;
import sheldon.testing.Repo;
import sheldon.testing.Source;

class DebugLogTest extends OnScenario {
    private String logOfAbort(Repo user) {
        List<String> abort = Source.java(Main.class, "abort", project.mission().id(), "--yes");
        return Exec.run(user.environment().process(abort), "", Duration.ofMinutes(1))
                .err();
    }

    @Test
    void eachGitCommandAndEachTransitionIsLoggedOnRequest() {
        assertThat(logOfAbort(repo.with("SHELDON_LOG", "debug")))
                .contains("DEBUG git for-each-ref", "planning -> aborted");
        assertThat(logOfAbort(repo)).isEmpty();
    }
}
