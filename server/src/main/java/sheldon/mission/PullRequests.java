package sheldon.mission;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.Progress;
import sheldon.io.SheldonException;
import sheldon.mission.landing.Synced;
import sheldon.mission.lifecycle.StepRunner;
import sheldon.mission.state.Mission;

/** Follows the pull requests of a project's missions. */
public final class PullRequests {
    private final Missions missions;
    private final StepRunner steps;

    PullRequests(Missions missions, StepRunner steps) {
        this.missions = missions;
        this.steps = steps;
    }

    /** Syncs one mission, or else each that is pushed. It fails only if no remote could be reached at all. */
    public List<Synced> sync(@Nullable String id, Progress progress) {
        var failures = new ArrayList<SheldonException>();
        var synced = new ArrayList<Synced>();
        for (Mission mission : id == null ? pushed() : List.of(missions.get(id))) {
            progress.stopIfCancelled();
            progress.report("syncing " + missions.shortId(mission.id()));
            try {
                synced.add(steps.ifFree(
                                "sync",
                                mission.id(),
                                progress,
                                step -> step.sync().run())
                        .orElseGet(() -> Synced.of(
                                mission, "Another call is at work on it. Sync again when that has ended.", null)));
            } catch (SheldonException e) {
                failures.add(e);
                synced.add(Synced.failed(mission, e));
            }
        }
        if (!failures.isEmpty() && failures.size() == synced.size()) {
            throw failures.get(0);
        }
        return synced;
    }

    /** Ends the missions that have landed, so that their dependants can start. It asks no forge. */
    public void endLanded(Progress progress) {
        try {
            pushed().forEach(mission -> steps.ifFree(
                    "sync", mission.id(), progress, step -> step.sync().endIfLanded()));
        } catch (SheldonException e) {
            // Offline, the missions that depend on none of these must still start. A sync reports the cause.
        }
    }

    private List<Mission> pushed() {
        return missions.all().unfinished().stream()
                .map(summary -> missions.get(summary.id()))
                .filter(Mission::isPushed)
                .sorted(Comparator.comparing(Mission::id))
                .toList();
    }
}
