package sheldon.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.io.Json;
import sheldon.testing.Client;
import sheldon.testing.Repo;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

/** Calls to a warm server, timed at the client. */
final class Calls {
    private Calls() {}

    static void mission(Bench bench) {
        Repo repo = bench.repo();
        try (Scenario project = Bench.serve(repo)) {
            Medians medians = Medians.of(20, () -> Bench.mission(project, 1), () -> Bench.command(repo, "git status"));
            bench.table().ratio("a whole mission with a trivial check", "ms", medians, 40);
        }
    }

    static void recall(Bench bench) {
        Repo repo = Data.withEntries(bench.repo(), 10_000);
        try (Scenario project = Bench.serve(repo)) {
            Iterator<String> goals = Stream.generate(() -> Data.GOALS)
                    .limit(10)
                    .flatMap(List::stream)
                    .iterator();
            Medians medians = Medians.of(
                    200,
                    () -> recall(project, goals.next()),
                    () -> Medians.millis(() -> assertThat(repo.read(Data.BRAIN)
                                    .lines()
                                    .map(Json::parse)
                                    .toList())
                            .hasSize(10_000)));
            bench.table().ratio("warm `brain_recall` over 10,000 entries", "ms", medians, 0.1);
        }
    }

    static double recall(Scenario project, String goal) {
        return call(project, answer -> assertThat(answer.has("entries")).isTrue(), "brain_recall", "topic", goal);
    }

    static void list(Bench bench) {
        Repo repo = bench.repo();
        List<Path> states = Data.missions(repo, 1_000);
        DoubleSupplier baseline = () -> Medians.millis(() -> assertThat(states.stream()
                        .flatMap(file -> Json.read(file, JsonNode.class).stream())
                        .toList())
                .hasSameSizeAs(states));
        try (Scenario project = Bench.serve(repo)) {
            Medians medians = Medians.of(200, () -> list(project, states.size()), baseline);
            bench.table().ratio("warm `list` over 1,000 missions", "ms", medians, 0.5);
        }
        var turns = new ArrayList<List<Medians>>();
        for (int server = 0; server < 7; server++) {
            try (Scenario project = Bench.serve(repo)) {
                list(project, states.size());
                turns.add(Stream.generate(() -> new Medians(list(project, states.size()), baseline.getAsDouble()))
                        .limit(14)
                        .toList());
            }
        }
        Medians slowest = IntStream.range(0, 14)
                .mapToObj(call -> Medians.among(
                        turns.stream().map(calls -> calls.get(call)).toList()))
                .max(Comparator.comparingDouble(Medians::ratio))
                .orElseThrow();
        bench.table().ratio("the slowest of a new server's `list` calls 2 to 15", "ms", slowest, 0.5);
    }

    static double list(Scenario project, int missions) {
        return call(project, answer -> assertThat(answer.path("total").asInt()).isEqualTo(missions), "list");
    }

    static void parallel(Bench bench) {
        Medians medians = Medians.of(3, () -> validateThree(bench.repo()), () -> {
            Repo repo = bench.repo();
            return Medians.millis(() -> repo.sh("sleep 2"));
        });
        bench.table().ratio("three missions' 2 s checks at once", "ms", medians, 1.25);
    }

    private static double validateThree(Repo repo) {
        try (Scenario project = Bench.serve(repo)) {
            List<ScriptedMission> missions = Stream.generate(() -> project.worktreeMission()
                            .checks(ScriptedMission.ANSWER_CHECK + " && sleep 2")
                            .approved()
                            .worked())
                    .limit(3)
                    .toList();
            return Medians.millis(() -> missions.stream()
                    .map(mission -> mission.start("run_assertions"))
                    .toList()
                    .forEach(run -> assertThat(run.answer()
                                    .json()
                                    .at("/summary/passed_count")
                                    .asInt())
                            .isOne()));
        }
    }

    /** The time until the reply has arrived. Its text is checked afterwards. */
    static double call(Scenario project, Consumer<JsonNode> check, String tool, Object... arguments) {
        long start = System.nanoTime();
        Client.Pending call = project.client().start(tool, arguments);
        call.reply().join();
        double millis = (System.nanoTime() - start) / 1e6;
        check.accept(call.answer().json());
        return millis;
    }
}
