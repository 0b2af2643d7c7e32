package sheldon.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheldon.app.Sheldon;
import sheldon.io.Disk;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.state.EpicLink;
import sheldon.mission.state.Isolation;
import sheldon.testing.Client;
import sheldon.testing.OnScenario;
import sheldon.testing.Scenario;
import sheldon.testing.ScriptedMission;

class FleetTest extends OnScenario {
    private ScriptedMission needing(String file, ScriptedMission... dependencies) {
        return project.worktreeMission(
                        "depends_on",
                        Stream.of(dependencies).map(ScriptedMission::id).toList())
                .checks("test -f " + file)
                .approved();
    }

    private static void land(ScriptedMission mission, String file) {
        mission.worked(file, file + "\n").validated().merged();
    }

    private JsonNode dispatch() {
        return project.client().call("dispatch");
    }

    private static List<String> ids(JsonNode missions) {
        return missions.findValuesAsText("mission_id");
    }

    @Test
    void aDiamondStartsInDependencyOrderOnTheBaseAsItThenIs() {
        ScriptedMission top = needing("top");
        ScriptedMission left = needing("left", top);
        ScriptedMission right = needing("right", top);
        ScriptedMission bottom = needing("bottom", left, right);
        assertThat(bottom.last().get("queued").asBoolean()).isTrue();
        assertThat(dispatch().get("waiting"))
                .hasSize(3)
                .allMatch(waiting -> waiting.get("reason").asText().contains(top.id()));

        land(top, "top");
        assertThat(ids(dispatch().get("started"))).containsExactly(left.id(), right.id());
        assertThat(left.workspace().read("top")).isEqualTo("top\n");
        land(left, "left");
        assertThat(dispatch().at("/waiting/0/reason").asText())
                .contains(right.id())
                .doesNotContain(left.id());
        land(right, "right");
        assertThat(ids(dispatch().get("started"))).containsExactly(bottom.id());
        land(bottom, "bottom");

        assertThat(dispatch().get("next").asText()).contains("nothing is left");
    }

    @Test
    void withNoFreeSlotMissionsQueueOldestFirstAndTheQueueSurvivesARestart() {
        project.configured("max_parallel: 1\n");
        ScriptedMission first = needing("a");
        ScriptedMission second = needing("b");
        ScriptedMission third = needing("c");
        assertThat(second.refusal("approve")).contains("queued");
        first.aborted();
        use(Scenario.on(repo));

        JsonNode answer = dispatch();

        assertThat(ids(answer.get("started"))).containsExactly(second.id());
        assertThat(ids(answer.get("waiting"))).containsExactly(third.id());
        assertThat(answer.at("/waiting/0/reason").asText()).contains("slot");
    }

    @Test
    void anAbortedDependencyBlocksAllBelowItUntilItIsCarriedOn() {
        ScriptedMission top = needing("top");
        ScriptedMission middle = needing("middle", top);
        ScriptedMission bottom = needing("bottom", middle);

        top.aborted();
        assertThat(dispatch().get("waiting"))
                .hasSize(2)
                .allMatch(waiting -> waiting.get("reason").asText().contains("blocked"));
        assertThat(bottom.call("read", "detail", "brief").get("waiting").asText())
                .contains(top.id(), "aborted");
        assertThat(project.client().refusal("create", "goal", "x", "from", top.id(), "depends_on", bottom.id()))
                .contains("cycle");

        land(project.mission("from", top.id()).checks("test -f top").approved(), "top");
        assertThat(ids(dispatch().get("started"))).containsExactly(middle.id());
    }

    @Test
    void aQueuedContractThatTheBaseHasMetMeanwhileGoesBackToThePerson() {
        ScriptedMission top = needing("same");
        ScriptedMission redundant = needing("same", top);
        land(top, "same");

        assertThat(dispatch().at("/waiting/0/reason").asText()).contains("already green");
        assertThat(dispatch().at("/waiting/0/reason").asText()).contains("approval");
        assertThat(redundant.call("read").at("/state/reason").asText()).contains("already green");
    }

    @Test
    void aQueuedMissionRunsWhatWasSealedAndARevisionNeedsANewApproval() {
        ScriptedMission top = needing("top");
        ScriptedMission edited = needing("edited", top);
        needing("revised", top).checks("false");
        Disk.write(
                edited.folder().resolve("contract.md"), ScriptedMission.contractOf("", "touch \"$HOME/ran\"; false"));
        land(top, "top");

        assertThat(ids(dispatch().get("started"))).containsExactly(edited.id());
        assertThat(repo.environment().home().resolve("ran")).doesNotExist();
    }

    @Test
    void dispatchKeepsToTheEpicThatItIsGiven() {
        ScriptedMission top = needing("top");
        needing("other", top);
        String epic = project.client()
                .call("epic_create", "brief", "A plan")
                .get("epic_id")
                .asText();
        String id = new Sheldon(repo.environment())
                .missions()
                .create(new NewMission(
                        "Part",
                        null,
                        Isolation.WORKTREE,
                        List.of(top.id()),
                        null,
                        new EpicLink(epic, 1, List.of()),
                        ""))
                .id();
        project.existing(id).approved();
        land(top, "top");

        assertThat(project.client().refusal("dispatch", "epic_id", "01TYPO")).containsIgnoringCase("no epic");
        assertThat(ids(project.client().call("dispatch", "epic_id", epic.substring(0, 12))))
                .containsExactly(id);
    }

    @Test
    void theChecksOfDifferentMissionsRunAtTheSameTime() {
        String meet =
                "test -f mine || exit 1; touch ~/here-$(cat mine); until test -f ~/here-0 -a -f ~/here-1 -a -f ~/here-2; do sleep 0.05; done";
        List<ScriptedMission> missions = IntStream.range(0, 3)
                .mapToObj(i -> project.worktreeMission().checks(meet).approved().worked("mine", i + "\n"))
                .toList();

        List<Client.Pending> runs = missions.stream()
                .map(mission -> mission.start("run_assertions"))
                .toList();

        assertThat(runs)
                .allMatch(run -> run.answer().json().at("/summary/passed_count").asInt() == 1);
    }

    @Test
    void ofTwoMissionsThatCannotBothHoldOnlyTheFirstInTheQueueLands() {
        List<ScriptedMission> missions = Stream.of("a b", "b a")
                .map(pair -> pair.split(" ", -1))
                .map(pair -> project.worktreeMission()
                        .checks("test -f " + pair[0] + " -a ! -f " + pair[1])
                        .approved()
                        .worked(pair[0], "x\n")
                        .validated())
                .toList();

        missions.stream().map(mission -> mission.start("merge")).toList().forEach(Client.Pending::answer);

        assertThat(missions).extracting(ScriptedMission::phase).containsExactlyInAnyOrder("done", "rejected");
    }

    @Test
    void twentyMissionsInThreeSlotsOnTwoServersEachStartAndLandOnce() {
        var all = new ArrayList<ScriptedMission>();
        for (int i = 0; i < 20; i++) {
            ScriptedMission mission = project.worktreeMission(
                    "depends_on", i % 4 == 3 ? List.of(all.get(i - 2).id()) : List.of());
            all.add(mission.checks("ls -d ../../*/worktree* | wc -l >>~/slots; test -f " + mission.id())
                    .approved());
        }
        var starts = new CopyOnWriteArrayList<>(
                all.subList(0, 3).stream().map(ScriptedMission::id).toList());
        var ready = new LinkedBlockingQueue<>(starts);
        var landed = new AtomicInteger();
        ExecutorService threads = Executors.newCachedThreadPool();

        try (Scenario one = Scenario.spawned(repo);
                Scenario two = Scenario.spawned(repo)) {
            CompletableFuture<?>[] orchestrators = Stream.of(one, two, one, two)
                    .map(server -> CompletableFuture.runAsync(
                                    () -> {
                                        while (landed.get() < all.size() && !threads.isShutdown()) {
                                            String id = ready.poll();
                                            if (id == null) {
                                                LockSupport.parkNanos(200_000_000);
                                            } else {
                                                land(server.existing(id), id);
                                                landed.incrementAndGet();
                                            }
                                            List<String> started = ids(server.client()
                                                    .call("dispatch")
                                                    .get("started"));
                                            starts.addAll(started);
                                            ready.addAll(started);
                                        }
                                    },
                                    threads)
                            .whenComplete((nothing, thrown) -> threads.shutdown()))
                    .toArray(CompletableFuture<?>[]::new);
            CompletableFuture.allOf(orchestrators)
                    .orTimeout(10, TimeUnit.MINUTES)
                    .join();
        }

        List<String> ids = all.stream().map(ScriptedMission::id).toList();
        assertThat(starts).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(repo.git(
                                "log",
                                "--first-parent",
                                "--merges",
                                "--format=%(trailers:key=Sheldon-Mission,valueonly,separator=)")
                        .lines())
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(repo.sh("sort -n ~/slots | tail -1")).isEqualTo("3");
        assertThat(repo.sh("git status --short; git worktree list | wc -l")).isEqualTo("1");
    }
}
