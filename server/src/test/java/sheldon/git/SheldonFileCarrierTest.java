package sheldon.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.testing.Repo;

class SheldonFileCarrierTest {
    private static final String EPIC = ".epics/e/epic.md";

    private Repo repo;
    private SheldonFileCarrier edits;

    @BeforeEach
    void start(@TempDir Path scratch) {
        repo = Repo.create(scratch);
        repo.git("switch", "-qc", "plan");
        repo.write(EPIC, "committed\n")
                .write("answer.txt", "40\n")
                .commit("Plan")
                .write(EPIC, "edited\n");
        edits = new SheldonFileCarrier(new WorkingCopy(repo.project().git()));
    }

    @Test
    void anEditedEpicGoesAlongToABranchThatLacksItAndBack() {
        edits.switchTo("main");
        assertThat(repo.git("status", "-sb", "-uall")).isEqualTo("## main\n?? " + EPIC);

        edits.switchTo("plan");
        assertThat(repo.git("status", "-sb")).isEqualTo("## plan\n M " + EPIC);
        assertThat(repo.read(EPIC)).isEqualTo("edited\n");
    }

    @Test
    void anotherEditInTheWayStillRefusesAndLeavesAllAsItWas() {
        String before = repo.write("answer.txt", "mine\n").git("status", "-sb");

        assertThatThrownBy(() -> edits.switchTo("main")).hasMessageContaining("answer.txt");

        assertThat(repo.git("status", "-sb")).isEqualTo(before);
    }
}
