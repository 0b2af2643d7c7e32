package sheldon.mission.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;

/** The graph of missions. One that carries on from an aborted mission takes its place in the graph. */
public final class Dependencies {
    private final MissionIndex index;

    public Dependencies(MissionIndex index) {
        this.index = index;
    }

    /** Why a mission cannot start yet; empty when all that it depends on is done. */
    public Optional<String> obstacle(Mission mission) {
        if (mission.dependsOn().isEmpty()) {
            return Optional.empty();
        }
        Map<String, MissionSummary> graph = graph();
        var waiting = new ArrayList<String>();
        for (String id : reachable(mission.dependsOn(), graph)) {
            MissionSummary dependency = graph.get(id);
            if (dependency == null || dependency.phase() == Phase.ABORTED) {
                return Optional.of("it is blocked: it depends on " + id + ", which "
                        + (dependency == null ? "cannot be read" : "was aborted") + ". Carry that on (create with from="
                        + id + "), or abort this mission.");
            }
            if (dependency.phase() != Phase.DONE) {
                waiting.add(dependency.id() + " (" + dependency.phase() + ")");
            }
        }
        return waiting.isEmpty() ? Optional.empty() : Optional.of("it waits for " + DisplayText.list(waiting) + ".");
    }

    /** A new mission can close a cycle only by taking the place of an old one. */
    public void refuseCycle(String replaced, List<String> dependencies) {
        if (reachable(dependencies, graph()).contains(replaced)) {
            throw new RefusalException("That would be a cycle: " + DisplayText.list(dependencies)
                    + " already depends on " + replaced + ". Leave it out of depends_on.");
        }
    }

    /** All that these depend on in turn, as far as it is not done. */
    private static Set<String> reachable(List<String> start, Map<String, MissionSummary> graph) {
        var seen = new LinkedHashSet<String>();
        var open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            String id = open.remove();
            MissionSummary mission = graph.get(id);
            if (seen.add(id) && mission != null && !mission.phase().hasEnded()) {
                open.addAll(mission.dependsOn());
            }
        }
        return seen;
    }

    /** Each id, with the mission that now stands for it. Newest first, a successor is placed before its forerunner. */
    private Map<String, MissionSummary> graph() {
        var graph = new HashMap<String, MissionSummary>();
        for (MissionSummary mission : index.listing().missions()) {
            MissionSummary current = graph.computeIfAbsent(mission.id(), id -> mission);
            if (mission.from() != null) {
                graph.merge(mission.from(), current, (newer, older) -> newer.phase() == Phase.ABORTED ? older : newer);
            }
        }
        return graph;
    }
}
