package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import sheldon.mission.state.Verdict;

/** An accepted verdict. The notes say what became of the workspace, if it ended the mission. */
public record VerdictResult(
        Verdict verdict,
        String findingsPath,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes) {}
