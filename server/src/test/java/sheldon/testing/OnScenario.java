package sheldon.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a {@link Scenario} on a fresh repository. */
public abstract class OnScenario {
    @TempDir
    protected Path scratch;

    protected Scenario project;
    protected Repo repo;

    @BeforeEach
    final void openScenario() {
        use(Scenario.in(scratch));
    }

    /** Goes on with another scenario, as after a restart. */
    protected final void use(Scenario other) {
        if (project != null) {
            project.close();
        }
        project = other;
        repo = other.repo();
    }

    @AfterEach
    final void closeScenario() {
        project.close();
    }
}
