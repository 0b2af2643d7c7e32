package sheldon.mission.landing;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.forge.ReviewStatus;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;

/**
 * Where a mission's pull request stands. It is shown to the person and never stored, so no Worker can come upon it.
 *
 * @param othersCommits what others have pushed to the branch, which the proof does not cover
 * @param problem why the remote or the forge could not be asked
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Synced(
        String missionId,
        Phase phase,
        @Nullable String pullRequest,
        String status,
        List<String> othersCommits,
        List<ReviewStatus.FailedJob> failedJobs,
        List<ReviewStatus.Comment> comments,
        @Nullable String problem) {
    public static Synced of(Mission mission, String status, @Nullable String problem) {
        return new Synced(
                mission.id(),
                mission.phase(),
                mission.pullRequest().orElse(null),
                status,
                List.of(),
                List.of(),
                List.of(),
                problem);
    }

    public static Synced failed(Mission mission, SheldonException cause) {
        return of(mission, "It could not be synced, and nothing has changed.", SheldonException.describe(cause));
    }

    public Synced withComments(List<ReviewStatus.Comment> some) {
        return new Synced(missionId, phase, pullRequest, status, othersCommits, failedJobs, some, problem);
    }
}
