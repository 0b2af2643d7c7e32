package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.io.Exec;
import sheldon.io.SheldonException;
import sheldon.launcher.Packaged;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Commands at the usual size and at ten times that, each in a fresh JVM. */
final class CommandScale {
    private CommandScale() {}

    private record Cost(double millis, double mebibytes) {}

    static void review(Bench bench) {
        compare(bench, "`sheldon review`, 10,000 lines in 100 files", 100, files -> {
            Repo repo = bench.repo();
            try (Scenario project = Bench.serve(repo)) {
                ScriptedMission mission = project.mission().approved();
                for (int file = 0; file < files; file++) {
                    mission.wrote(
                            "src/file" + file + ".js",
                            IntStream.range(0, 100)
                                    .mapToObj(line ->
                                            "export const price" + line + " = order => order.total * " + line + "\n")
                                    .collect(Collectors.joining()));
                }
                mission.worked();
            }
            return median(
                    repo,
                    "review",
                    "--out",
                    repo.root().resolveSibling("review.html").toString());
        });
    }

    static void requiredCheck(Bench bench) {
        compare(bench, "`verify --require`, 30 proofs of 5 checks", 30, proofs -> {
            Repo repo = bench.repo();
            String start = repo.git("rev-parse", "HEAD");
            try (Scenario project = Bench.serve(repo)) {
                for (int proof = 0; proof < proofs; proof++) {
                    String file = "file" + proof + ".txt";
                    project.mission()
                            .checks(IntStream.range(0, 5)
                                    .mapToObj(line -> "grep -q " + line + " " + file)
                                    .toArray(String[]::new))
                            .approved()
                            .worked(file, "01234\n")
                            .validated()
                            .merged();
                }
            }
            return median(repo, "verify", "--require", start + "..HEAD");
        });
    }

    private static void compare(Bench bench, String name, int size, IntFunction<Cost> job) {
        Cost small = job.apply(size / 10);
        Cost large = job.apply(size);
        bench.table().growth(name, "ms", small.millis(), large.millis());
        bench.table().growth("the same: peak memory", "MiB", small.mebibytes(), large.mebibytes());
    }

    private static Cost median(Repo repo, String... arguments) {
        List<Cost> runs = Stream.generate(() -> run(repo, arguments)).limit(5).toList();
        return new Cost(
                Medians.median(runs.stream().mapToDouble(Cost::millis)),
                Medians.median(runs.stream().mapToDouble(Cost::mebibytes)));
    }

    /** The peak is gone with the process, so it is read until then. */
    private static Cost run(Repo repo, String... arguments) {
        long start = System.nanoTime();
        Process process = Exec.start(repo.environment()
                .process(Stream.concat(Stream.of(Packaged.LAUNCHER.toString()), Stream.of(arguments))
                        .toList())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD));
        double peak = 0;
        while (process.isAlive()) {
            try {
                peak = Math.max(peak, Bench.mebibytes(process, "VmHWM"));
            } catch (SheldonException | NoSuchElementException ended) {
                break;
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        assertThat(process.onExit().join().exitValue()).isZero();
        return new Cost((System.nanoTime() - start) / 1e6, peak);
    }
}
