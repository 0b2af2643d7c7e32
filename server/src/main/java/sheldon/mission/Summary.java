package sheldon.mission;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.Words;

/** The little that a list needs of a mission, so that ten thousand fit in memory. */
public record Summary(
        String id,
        Phase phase,
        String goal,
        Instant createdAt,
        Instant updatedAt,
        int handoffs,
        List<Verdict> verdicts,
        boolean queued,
        List<String> dependsOn,
        @Nullable String from,
        @Nullable EpicLink epic) {

    static Summary of(Mission mission) {
        return new Summary(
                mission.id(),
                mission.phase(),
                Words.cut(mission.goal(), 500),
                mission.createdAt(),
                mission.updatedAt(),
                mission.value(Key.HANDOFFS).size(),
                mission.verdicts(),
                mission.isQueued(),
                mission.dependsOn(),
                mission.from().orElse(null),
                mission.epic().orElse(null));
    }

    public String branch() {
        return Mission.branchOf(id);
    }
}
