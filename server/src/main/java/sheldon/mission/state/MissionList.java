package sheldon.mission.state;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every mission that can be read, newest first, and the ones that cannot. */
public record MissionList(List<MissionSummary> missions, List<UnreadableMission> problems) {
    /** One mission in a {@link Page}. */
    public record Row(
            String id,
            Phase phase,
            String branch,
            String goal,
            @Nullable Role currentRole,
            Instant createdAt,
            int handoffs,
            int validationRuns) {}

    /** What {@code list} answers. The total counts all that match, shown or not. */
    public record Page(int count, int total, List<Row> missions, List<UnreadableMission> problems) {}

    public Page page(@Nullable Phase phase, int limit) {
        List<MissionSummary> matching = phase == null
                ? missions
                : missions.stream().filter(mission -> mission.phase() == phase).toList();
        List<Row> rows = matching.stream()
                .limit(limit)
                .map(m -> new Row(
                        m.id(),
                        m.phase(),
                        m.branch(),
                        m.goal(),
                        m.phase().role(),
                        m.createdAt(),
                        m.handoffs(),
                        m.verdicts().size()))
                .toList();
        return new Page(rows.size(), matching.size(), rows, problems);
    }

    /** The unfinished missions, the most recently updated first. */
    public List<MissionSummary> unfinished() {
        return missions.stream()
                .filter(mission -> !mission.phase().hasEnded())
                .sorted(Comparator.comparing(MissionSummary::updatedAt).reversed())
                .toList();
    }
}
