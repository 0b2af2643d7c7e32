package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Work that is on the base branch, or pushed for a pull request. The notes say what became of the workspace, where that
 * needs saying.
 *
 * @param commit the commit on the base, or else the one that was pushed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Landed(
        @Nullable String mergedBranch,
        @Nullable String pushedBranch,
        @Nullable String pullRequest,
        String baseBranch,
        String commit,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> caveats) {}
