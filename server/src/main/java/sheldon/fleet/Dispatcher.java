package sheldon.fleet;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.io.Ids;
import sheldon.io.Progress;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.state.EpicLink;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Phase;

/** Starts queued missions. Whether one may start, and that it starts only once, is the mission's own rule. */
public final class Dispatcher {
    private final Missions missions;

    /** A mission that this call started. */
    public record Launched(
            String missionId,
            Path workspace,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {}

    /** A mission that has not started, and why. */
    public record Waiting(String missionId, String reason) {}

    /** A mission that was under way before. */
    public record Running(String missionId, Phase phase, String next) {}

    /** The fleet after a dispatch. */
    public record Dispatched(List<Launched> started, List<Waiting> waiting, List<Running> running, String next) {}

    public Dispatcher(Missions missions) {
        this.missions = missions;
    }

    /** Starts what is ready, oldest first, with the baselines running side by side. */
    public Dispatched dispatch(@Nullable String epicId, Progress progress) {

        Predicate<@Nullable EpicLink> chosen =
                link -> epicId == null || (link != null && link.epicId().equals(epicId));
        missions.pullRequests().endLanded(progress);
        List<Mission> live = missions.live().stream()
                .filter(mission -> chosen.test(mission.epic().orElse(null)))
                .toList();
        var started = new CopyOnWriteArrayList<Launched>();
        var waiting = new CopyOnWriteArrayList<Waiting>();
        var attempts = new ArrayList<CompletableFuture<Void>>();
        for (Mission mission : live.stream().filter(Mission::isQueued).toList()) {
            // The next attempt begins once this one has its slot and says so, or is over: that keeps the order.
            var underWay = new CompletableFuture<Boolean>();
            Progress own = Progress.of(
                    message -> {
                        underWay.complete(true);
                        progress.report(Ids.brief(mission.id()) + " " + message);
                    },
                    progress::cancelled);
            attempts.add(CompletableFuture.runAsync(
                            () -> start(mission.id(), own, started, waiting),
                            work -> new Thread(work, "dispatch").start())
                    .whenComplete((nothing, thrown) -> underWay.complete(true)));
            underWay.join();
        }
        attempts.forEach(CompletableFuture::join);
        started.sort(Comparator.comparing(Launched::missionId));

        Set<String> tried =
                live.stream().filter(Mission::isQueued).map(Mission::id).collect(Collectors.toSet());
        missions.all().unfinished().stream()
                .filter(m -> chosen.test(m.epic())
                        && !m.queued()
                        && !tried.contains(m.id())
                        && (m.phase() == Phase.PLANNING || m.phase() == Phase.CONTRACT_REVIEW))
                .forEach(m -> waiting.add(new Waiting(
                        m.id(),
                        "it needs " + (m.phase() == Phase.PLANNING ? "a contract." : "the person's approval."))));

        Set<String> launched = started.stream().map(Launched::missionId).collect(Collectors.toSet());
        List<Running> running = missions.live().stream()
                .filter(mission -> chosen.test(mission.epic().orElse(null)) && !launched.contains(mission.id()))
                .filter(mission -> mission.phase() != Phase.CONTRACT_REVIEW)
                .map(mission -> new Running(mission.id(), mission.phase(), NextStep.of(mission)))
                .toList();
        // Another process may have started one of them meanwhile.
        running.forEach(mission -> waiting.removeIf(other -> other.missionId().equals(mission.missionId())));
        waiting.sort(Comparator.comparing(Waiting::missionId));
        return new Dispatched(started, waiting, running, next(started, waiting, running));
    }

    private void start(String id, Progress progress, List<Launched> started, List<Waiting> waiting) {
        try {
            Optional<Started> result = missions.startQueued(id, progress);
            Path workspace = result.map(Started::workspace).orElse(null);
            if (workspace != null) {
                started.add(new Launched(id, workspace, result.orElseThrow().warnings()));
            } else {
                waiting.add(new Waiting(id, result.map(Started::waiting).orElse("another call is starting it.")));
            }
        } catch (SheldonException e) {
            waiting.add(new Waiting(id, SheldonException.describe(e)));
        }
    }

    private static String next(List<Launched> started, List<Waiting> waiting, List<Running> running) {
        if (!started.isEmpty()) {
            return "Orchestrator: start one sheldon:worker for each started mission, all in one message.";
        }
        if (!running.isEmpty() && running.stream().allMatch(mission -> mission.phase() == Phase.IN_REVIEW)) {
            return "Person: the missions in review wait for their pull requests. Once one is merged, dispatch starts what depends on it.";
        }
        if (!running.isEmpty()) {
            return "Orchestrator: see the running missions through, and call dispatch each time one ends.";
        }
        return waiting.isEmpty()
                ? "Orchestrator: nothing is left; report to the person."
                : "Person: nothing can start by itself; see why each mission waits.";
    }
}
