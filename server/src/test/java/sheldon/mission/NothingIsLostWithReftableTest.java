package sheldon.mission;

import org.junit.jupiter.api.BeforeEach;
import sheldon.testing.NewGit;
import sheldon.testing.Scenario;

/** With reftable there are no files for refs, reflogs or CHERRY_PICK_HEAD to read. */
class NothingIsLostWithReftableTest extends NothingIsLostTest {
    @BeforeEach
    void convert() {
        use(Scenario.on(NewGit.withReftable(repo)));
    }
}
