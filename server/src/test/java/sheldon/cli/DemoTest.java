package sheldon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.testing.CliRun;
import sheldon.testing.Repo;

class DemoTest {
    @TempDir
    Path scratch;

    @Test
    void itPlaysAWholeMissionWhateverTheUsersGitIsLikeAndLeavesNothing() {
        Repo mine = Repo.create(scratch);
        Disk.write(
                mine.environment().home().resolve(".gitconfig"),
                "[user]\nuseConfigOnly = true\n[commit]\ngpgsign = true\n[gpg]\nprogram = false\n");
        Path temporary = scratch.resolve("tmp");
        Disk.makeFolder(temporary);
        Repo user = mine.with("TMPDIR", temporary.toString())
                .with("SHELDON_REPO_ROOT", mine.root().toString())
                .with("GIT_DIR", mine.root() + "/.git");

        CliRun demo = CliRun.run(user.environment(), "demo");

        assertThat(demo.exit()).as(demo.err()).isZero();
        assertThat(demo.out().replaceAll("\\s+", " "))
                .containsSubsequence(
                        "scripted",
                        "red drops-punctuation",
                        "red keeps-digits prints top--tips",
                        "pass:",
                        "Cannot pass",
                        "fail:",
                        "rejected",
                        "green keeps-digits",
                        "unproven-change-1 slug.sed:1",
                        "the findings do not answer unproven-change-1",
                        "green keeps-digits",
                        "merged into main",
                        "Check drops-punctuation: red -> green",
                        "Sheldon-Tree: ");
        assertThat(demo.out().lines()).allMatch(line -> line.length() < 80, "fits a small terminal");
        assertThat(temporary).isEmptyDirectory();
        assertThat(mine.git("status", "--porcelain", "--ignored")).isEmpty();
        assertThat(mine.git("branch")).isEqualTo("* main");
    }

    @Test
    void aKeptDemoCanBeVerified() {
        Environment user =
                Repo.create(scratch).with("TMPDIR", scratch.toString()).environment();

        Matcher hint = Pattern.compile("(?s)cd (\\S+)\n.*sheldon verify (\\w+)")
                .matcher(CliRun.run(user, "demo", "--keep").out());

        assertThat(hint.find()).isTrue();
        assertThat(CliRun.run(user.in(Path.of(hint.group(1))), "verify", hint.group(2))
                        .out())
                .contains("Verified 1 proof.");
    }
}
