package sheldon.proof.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffSignalsTest {
    private TwoCommits work;

    @BeforeEach
    void start(@TempDir Path scratch) {
        work = new TwoCommits(scratch);
    }

    @Test
    void workOnTheProductAloneRaisesNothingAndStartsNoProcess() {
        work.before("src/main/java/A.java", "class A {}\n", "old.txt", "moved\n")
                .afterRunning("mv old.txt new.txt; echo 42 > answer.txt; ln -s ../answer.txt src/link;"
                        + " echo 'list.stream().skip(1);' > src/main/java/A.java");

        assertThat(work.foundWithoutGit("grep -qx 42 answer.txt", "mvn test")).isEmpty();
    }

    @Test
    void aSkipMarkerOnAFailingTestIsTwoSignalsWithItsLine() {
        work.before("tests/test_a.py", "import pytest\ndef test_a():\n    assert 0\n")
                .after("tests/test_a.py", "import pytest\n@pytest.mark.skip\ndef test_a():\n    assert 0\n");

        assertThat(work.signals()).containsExactly("test-changed tests/test_a.py:2", "skip-marker tests/test_a.py:2");
    }

    @Test
    void aTestThatIsRenamedOutOfTheRunnersSightIsDeleted() {
        work.before("a_test.go", "package a\n").afterRunning("mv a_test.go a_test.go.off");

        assertThat(work.found(List.of())).singleElement().satisfies(signal -> {
            assertThat(signal.id()).isEqualTo("test-deleted");
            assertThat(signal.detail()).contains("moved to a_test.go.off");
        });
    }

    @Test
    void fortyDeletedFilesAreOneSignalThatNamesThemAll() {
        work.afterRunning("mkdir d; for i in $(seq 40); do echo same > d/$i.c; done")
                .afterRunning("rm -r d");

        assertThat(Signal.numbered(work.found(List.of()))).singleElement().satisfies(signal -> {
            assertThat(signal.id()).isEqualTo("file-deleted-1");
            assertThat(signal.detail()).contains("40 files", "d/1.c", "d/40.c", "d/9.c");
        });
    }

    @Test
    void oneCopyExcusesOnlyOneOfTwoDeletedFiles() {
        work.before("a", "same\n", "b", "same\n").afterRunning("mv a c; rm b");

        assertThat(work.signals()).containsExactly("file-deleted b:0");
    }

    @Test
    void filesOutsideTheScopeAreNamed() {
        work.after("src/a.js", "1\n", "lib/b.js", "2\n");

        assertThat(work.found(List.of("src/**"))).extracting(Signal::file).containsExactly("lib/b.js");
    }

    @Test
    void linksOutOfTheTreeAndEmbeddedRepositoriesAreSignals() {
        work.afterRunning("ln -s ../home up; ln -s \"$HOME\" whole; ln -s .git/x hidden; ln -sf ../x answer.txt;"
                + " git init -q inner; git -C inner commit -q --allow-empty -m Inner");

        assertThat(work.signals())
                .containsExactlyInAnyOrder(
                        "link-outside up:0",
                        "link-outside whole:0",
                        "link-outside hidden:0",
                        "link-outside answer.txt:0",
                        "submodule-changed inner:0");
    }

    @Test
    void inRustOnlyAChangeInsideTheTestsCounts() {
        String source = """
                fn one() -> u8 { 0 }
                #[cfg(test)]
                mod tests {
                    const BRACE: &str = "}";
                    fn helper() -> u8 { 1 }
                    #[test]
                    fn is_one() { assert_eq!(one(), helper()); }
                }
                fn two() -> u8 { 0 }
                """;
        work.before("src/a.rs", source, "src/b.rs", source, "src/c.rs", "fn c() {}\n")
                .after(
                        "src/a.rs", source.replace("{ 0 }", "{\n1\n}"),
                        "src/b.rs", source.replace("{ 1 }", "{ 0 }"),
                        "src/c.rs", source);

        assertThat(work.signals()).containsExactly("test-changed src/b.rs:5");
    }

    @Test
    void idsDoNotDependOnTheOrderOfFinding() {
        var a = new Signal("test-changed", "a", 1, "x");
        var b = new Signal("test-changed", "b", 1, "x");

        assertThat(Signal.numbered(List.of(b, a, a)))
                .isEqualTo(Signal.numbered(List.of(a, b)))
                .extracting(Signal::id)
                .containsExactly("test-changed-1", "test-changed-2");
    }

    @Test
    void aFloodOfAnySizeStaysShortAndCountsEachFolder() {
        var flood = IntStream.range(0, 50_000)
                .mapToObj(i -> new Signal("file-deleted", (i == 7 ? "src/" : "docs/") + i, 0, "Gone."))
                .toList();

        assertThat(Signal.numbered(flood).get(0).detail()).hasSizeLessThan(2500).contains("50000 files", "1 in src/");
    }
}
