package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Missions whose probes cost next to nothing to run, so that the time is Sheldon's own. */
final class Probing {
    private static final int HUNKS_IN_A_FILE = 10;

    private Probing() {}

    /** The time of {@code run_assertions}, and how many probes it ran. */
    record Run(double millis, int probes) {}

    static void each(Bench bench) {
        Repo repo = bench.repo();
        try (Scenario project = Bench.serve(repo)) {
            Medians medians = Medians.of(
                    10,
                    () -> {
                        Run run = run(project, 50);
                        return run.millis() / run.probes();
                    },
                    () -> Bench.command(repo, "git status"));
            bench.table().ratio("one probe with a trivial check", "ms", medians, 10);
        }
    }

    /** Each hunk is a term of a sum in a shell script, and the check asks for the sum. */
    static Run run(Scenario project, int hunks) {
        List<String> files = IntStream.range(0, hunks / HUNKS_IN_A_FILE)
                .mapToObj(i -> "src/sum" + i + ".sh")
                .toList();
        if (!Files.exists(project.repo().root().resolve(files.get(0)))) {
            files.forEach(file -> project.repo().write(file, terms(1)));
            project.repo().commit("Add the sums");
        }
        String check = "for f in src/*; do . $f; done; test $n = " + 2 * hunks;
        ScriptedMission mission = project.mission()
                .contract(ScriptedMission.contractOf("probe_seconds: 600", check))
                .approved();
        files.forEach(file -> mission.wrote(file, terms(2)));
        mission.handedOff();
        double millis = Medians.millis(mission::ran);
        JsonNode probes = mission.last().path("probes");
        assertThat(probes.path("ran").asInt()).isGreaterThan(hunks);
        assertThat(probes.path("skipped").asInt()).isZero();
        mission.aborted();
        return new Run(millis, probes.path("ran").asInt());
    }

    private static String terms(int term) {
        return IntStream.range(0, HUNKS_IN_A_FILE)
                .mapToObj(i -> "step=" + i + "\nn=$((n + " + term + "))\n")
                .collect(Collectors.joining());
    }
}
