package sheldon.host;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sheldon.testing.Repo;

/** Gives each test a {@link Host} of its own. */
abstract class OnHost {
    @TempDir
    Path scratch;

    Host host;
    Repo repo;

    @BeforeEach
    final void openHost() {
        host = new Host(scratch);
        repo = host.project();
    }

    @AfterEach
    final void closeHost() {
        host.close();
    }
}
