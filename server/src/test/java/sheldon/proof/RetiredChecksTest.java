package sheldon.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Environment;

class RetiredChecksTest {
    private static final String ONE = "01KRG1EB00AAAAAAAAAAAAAAAA";
    private static final String TWO = "01KRG1EB11BBBBBBBBBBBBBBBB";

    @TempDir
    Path scratch;

    private RetiredChecks read(String text) {
        Disk.writeDerived(scratch.resolve(RetiredChecks.PATH), text);
        return RetiredChecks.read(Project.find(new Environment(Map.of(), scratch)), Set.of(ONE, TWO));
    }

    @Test
    void aLineRetiresOneAssertionAWholeMissionOrAnAssertionOfEveryMission() {
        RetiredChecks retired = read("01KRG1EB0 a\n" + TWO + " *\n* lints\n01ZZZZZZ b  # on another branch\n");

        assertThat(List.of(retired.covers(ONE, "a"), retired.covers(TWO, "b"), retired.covers(ONE, "lints")))
                .containsOnly(true);
        assertThat(retired.covers(ONE, "b")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"01KRG1EB a", "* *", ONE, ONE + " a b", "01K a"})
    void aLineThatCouldRetireMoreThanItMeansIsRefused(String line) {
        assertThatThrownBy(() -> read("\n" + line)).hasMessageStartingWith(RetiredChecks.PATH + ":2: ");
    }
}
