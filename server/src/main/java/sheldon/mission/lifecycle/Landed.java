package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/** A merge that is on the base branch. The notes say what became of the workspace, where that needs saying. */
public record Landed(
        String mergedBranch,
        String baseBranch,
        String commit,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> caveats) {}
