package sheldon.git;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.testing.Repo;

class GuardTest {
    private static final List<String> PATHS = List.of("a", "a/b", "a/b/c", "d", "é f", ".epics/e");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "switch main",
                "-c a.b=c reset --hard",
                "stash",
                "update-ref -d refs/heads/main",
                "worktree prune",
                "clean -f",
                "symbolic-ref HEAD refs/heads/x",
                "fetch . main:refs/heads/x",
                "a-verb-of-the-future"
            })
    void gitStartsNoChangeForAnyoneElse(String command) {
        Git git = Repo.create(scratch).project().git();

        assertThatThrownBy(() -> git.attempt(command.split(" ", -1)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Guard");
    }

    @Test
    void onlyTheGuardHasTheKey() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Guard.class)
                .should()
                .callMethod(Git.class, "unlocked")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("sheldon.git"));
    }

    @Test
    void aChangeIsNotMadeIfSavingFails() {
        Repo repo = Repo.create(scratch)
                .write("answer.txt", "mine\n")
                .script(".git/hooks/reference-transaction", "! grep -q refs/sheldon");
        var tree = new WorkingCopy(repo.project().git());

        assertThatThrownBy(() -> tree.discard(tree.status(), List.of("answer.txt")))
                .isInstanceOf(SheldonException.class);
        assertThat(repo.read("answer.txt")).isEqualTo("mine\n");
    }

    @Test
    void anEditedEpicGoesAlongToABranchThatLacksItAndBack() {
        Repo repo = Repo.create(scratch);
        repo.git("switch", "-qc", "plan");
        repo.write(".epics/e", "committed\n")
                .write("answer.txt", "40\n")
                .commit("Plan")
                .write(".epics/e", "edited\n");
        var tree = new WorkingCopy(repo.project().git());

        tree.switchTo("main");
        assertThat(repo.git("status", "-sb", "-uall")).isEqualTo("## main\n?? .epics/e");
        tree.switchTo("plan");
        assertThat(repo.git("status", "-sb")).isEqualTo("## plan\n M .epics/e");
        assertThat(repo.read(".epics/e")).isEqualTo("edited\n");
    }

    static IntStream seeds() {
        return IntStream.range(0, Boolean.getBoolean("sheldon.exhaustive") ? 400 : 16);
    }

    /** Files, links and folders take each other's place, in commits and out of them. Each version has a word of its own. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noMoveLosesAVersionAndOnlyADisposableOneLeavesTheDisk(int seed) {
        var random = new Random(seed * 7919L);
        Repo repo = Repo.create(scratch);
        String commit = "; git add -Af; git commit -q --allow-empty -m Change; ";
        repo.sh(edits(random, "old", 3) + commit + "git switch -qc other; " + edits(random, "theirs", 3) + commit
                + "git switch -q main; "
                + (random.nextBoolean() ? edits(random, "ours", 1) + commit : "")
                + edits(random, "mine-staged", random.nextInt(2)) + "; git add -A; "
                + edits(random, "mine-written", random.nextInt(3))
                + (random.nextBoolean() ? "; echo '*' >.git/info/exclude" : ""));
        String onDisk = "{ grep -rh --exclude-dir=.git . .; find . -type l -exec readlink {} \\; ; } | grep mine; true";
        List<String> files = repo.sh(onDisk).lines().toList();
        String staged = "git diff --cached | grep -o 'mine[-a-z0-9]*'; true";
        List<String> versions =
                Stream.concat(files.stream(), repo.sh(staged).lines()).toList();
        boolean disposable = random.nextBoolean();
        var tree = new WorkingCopy(repo.project().git(), new FileRules(path -> disposable, path -> false));
        String other = repo.git("rev-parse", "other");
        String head = repo.git("status", "--porcelain=v2", "--branch")
                .lines()
                .limit(2)
                .toList()
                .toString();

        try {
            List.<Runnable>of(
                            () -> tree.switchTo("other"),
                            () -> tree.startMerge(other),
                            () -> tree.startMerge(other),
                            () -> tree.resetTo(other),
                            () -> tree.fastForward(other))
                    .get(random.nextInt(5))
                    .run();
        } catch (RefusalException e) {
            assertThat(repo.git("status", "--porcelain=v2", "--branch")
                            .lines()
                            .limit(2)
                            .toList())
                    .hasToString(head);
        }

        assertThat(repo.sh(onDisk + "; " + staged + "; git log -p --all | grep -o 'mine[-a-z0-9]*'; true")
                        .lines())
                .containsAll(versions);
        if (!disposable) {
            assertThat(repo.sh(onDisk).lines()).containsAll(files);
        }
    }

    private static String edits(Random random, String word, int count) {
        var script = new StringBuilder("true");
        for (int i = 0; i < count; i++) {
            String path = PATHS.get(random.nextInt(PATHS.size()));
            for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                script.append("; test -d ")
                        .append(path, 0, slash)
                        .append(" || { rm -f ")
                        .append(path, 0, slash)
                        .append("; mkdir ")
                        .append(path, 0, slash)
                        .append("; }");
            }
            script.append("; rm -rf '" + path + "'; ")
                    .append(List.of("echo %s >'%s'", "echo %s >'%s'", "ln -s %s '%s'", ": %s %s")
                            .get(random.nextInt(4))
                            .formatted(word + i, path));
        }
        return script.toString();
    }
}
