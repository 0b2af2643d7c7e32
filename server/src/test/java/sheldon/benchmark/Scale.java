package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Each job at its full size and at a tenth of it, in a fresh server. A growth of at most 10 is in step with the job. */
final class Scale {
    private Scale() {}

    static void entries(Bench bench) {
        compare(bench, "100,000 entries", 100_000, (count, times) -> {
            Scenario project = Bench.serve(Data.withEntries(bench.repo(), count));
            times.put("first `brain_recall`", Calls.recall(project, Data.GOALS.get(0)));
            times.put(
                    "warm `brain_recall`",
                    Medians.median(Data.GOALS.stream().mapToDouble(goal -> Calls.recall(project, goal))));
            times.put(
                    "`brain_observe`",
                    Medians.median(Data.GOALS.stream()
                            .limit(9)
                            .mapToDouble(goal -> Medians.millis(() -> project.client()
                                    .call("brain_observe", "type", "lesson", "topic", "goals", "text", goal)))));
            return project;
        });
    }

    static void missions(Bench bench) {
        compare(bench, "10,000 missions", 10_000, (count, times) -> {
            Repo repo = bench.repo();
            Data.missions(repo, count);
            Scenario project = Bench.serve(repo);
            times.put("first `list`", Calls.list(project, count));
            times.put("warm `list`", median(21, () -> Calls.list(project, count)));
            times.put("one more mission", median(5, () -> Bench.mission(project, 1)));
            return project;
        });
    }

    static void files(Bench bench) {
        compare(bench, "50,000 files", 50_000, (count, times) -> {
            Scenario project = Bench.serve(Data.withFiles(bench.repo(), count));
            times.put("a mission", median(3, () -> Bench.mission(project, 1)));
            return project;
        });
    }

    static void diff(Bench bench) {
        compare(bench, "a 100 MB diff", 100, (megabytes, times) -> {
            Scenario project = Bench.serve(bench.repo());
            var random = new Random(1);
            times.put("a mission", Bench.mission(project, new String[] {ScriptedMission.ANSWER_CHECK}, mission -> {
                mission.wrote("answer.txt", "42\n");
                for (int i = 0; i < 10; i++) {
                    mission.wrote("src/file" + i + ".js", Data.source(random, megabytes * 100_000));
                }
            }));
            String id = project.client().call("list").at("/missions/0/id").asText();
            times.put(
                    "a page of `diff`",
                    Calls.call(
                            project,
                            page -> assertThat(page.path("diff_truncated").asBoolean())
                                    .isTrue(),
                            "diff",
                            "mission_id",
                            id));
            return project;
        });
    }

    static void assertions(Bench bench) {
        compare(bench, "1,000 assertions", 1_000, (count, times) -> {
            Scenario project = Bench.serve(bench.repo());
            times.put("a mission", Bench.mission(project, count));
            return project;
        });
    }

    static void probes(Bench bench) {
        compare(bench, "200 hunks in 20 files", 200, (count, times) -> {
            Scenario project = Bench.serve(bench.repo());
            times.put(
                    "`run_assertions` with its probes",
                    median(3, () -> Probing.run(project, count).millis()));
            return project;
        });
    }

    /** The job notes its times by name, and hands back its server, still running. */
    private static void compare(
            Bench bench, String name, int size, BiFunction<Integer, Map<String, Double>, Scenario> job) {
        var small = new LinkedHashMap<String, Double>();
        var large = new LinkedHashMap<String, Double>();
        double smallPeak = peak(job.apply(size / 10, small));
        double largePeak = peak(job.apply(size, large));
        small.forEach((what, millis) -> bench.table().growth(name + ": " + what, "ms", millis, large.get(what)));
        bench.table().growth(name + ": peak memory", "MiB", smallPeak, largePeak);
    }

    private static double peak(Scenario project) {
        try (project) {
            return Bench.mebibytes(project.client(), "VmHWM");
        }
    }

    private static double median(int runs, DoubleSupplier run) {
        return Medians.median(DoubleStream.generate(run).limit(runs));
    }
}
