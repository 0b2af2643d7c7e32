package sheldon.mission.state;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/** The little that a list needs of a mission, so that ten thousand fit in memory. */
public record MissionSummary(
        String id,
        Phase phase,
        String goal,
        String branch,
        Instant createdAt,
        Instant updatedAt,
        int handoffs,
        List<Verdict> verdicts,
        boolean queued,
        boolean held,
        int caveats,
        List<String> dependsOn,
        @Nullable String from,
        @Nullable EpicLink epic) {

    public static MissionSummary of(Mission mission) {
        return new MissionSummary(
                mission.id(),
                mission.phase(),
                DisplayText.cut(mission.goal(), 500),
                mission.branch(),
                mission.createdAt(),
                mission.updatedAt(),
                mission.handoffCount(),
                mission.verdicts(),
                mission.isQueued(),
                mission.hold().isPresent(),
                mission.signOff().caveats().size(),
                mission.dependsOn(),
                mission.from().orElse(null),
                mission.epic().orElse(null));
    }
}
