package sheldon.gc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheldon.git.Git;
import sheldon.testing.Repo;

class UnmergedCommitCounterTest {
    private static final int COMMITS = 40;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void inAnyGraphATipsCountIsItsCommitsThatNoOwnBranchHas(long seed, @TempDir Path scratch) {
        Repo repo = Repo.empty(scratch, "main");
        Git git = repo.project().git();
        var random = new Random(seed);
        var graph = new StringBuilder();
        for (int n = 1; n <= COMMITS; n++) {
            String branch = n == 10 ? "main" : n == 20 ? "feature" : "mission/" + n;
            // Times are out of order, as after a wrong clock.
            graph.append("commit refs/heads/%s\nmark :%d\ncommitter T <t@example.invalid> %d +0000\ndata 0\n"
                    .formatted(branch, n, 1_000_000 + random.nextInt(1000)));
            if (n > 1) {
                graph.append("from :" + (1 + random.nextInt(n - 1)) + "\n");
                graph.append(random.nextBoolean() ? "merge :" + (1 + random.nextInt(n - 1)) + "\n" : "");
            }
        }
        repo.write("../graph", graph.toString()).sh("git fast-import --quiet <../graph");
        List<String> tips = new MissionRefs(git)
                .all(List.of()).stream().map(MissionRefs.Ref::commit).toList();

        // Whole lists, since git's own `^main` may stop early where times are out of order.
        List<String> merged = git.run("rev-list", "main", "feature").lines().toList();

        var unmerged = new UnmergedCommitCounter(git, List.of(), tips);

        assertThat(tips)
                .hasSize(COMMITS - 2)
                .allSatisfy(tip -> assertThat(unmerged.behind(tip))
                        .isEqualTo(git.run("rev-list", tip)
                                .lines()
                                .filter(commit -> !merged.contains(commit))
                                .count()));
    }
}
