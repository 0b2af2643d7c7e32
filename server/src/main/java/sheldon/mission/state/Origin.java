package sheldon.mission.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a new mission starts with.
 *
 * @param earlier the aborted mission that it carries on from
 */
public record Origin(
        String id,
        String goal,
        String branch,
        String baseBranch,
        String baseCommit,
        String contractPath,
        Isolation isolation,
        List<String> dependsOn,
        @Nullable EpicLink epic,
        @Nullable Mission earlier) {}
