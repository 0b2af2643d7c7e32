package sheldon.launcher;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a {@link Machine} of its own. */
abstract class OnAMachine {
    @TempDir
    Path scratch;

    Machine machine;

    @BeforeEach
    void setUpMachine() {
        machine = new Machine(scratch);
    }

    @AfterEach
    void awaitBackgroundJobs() {
        machine.close();
    }
}
