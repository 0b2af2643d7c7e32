package sheldon.mission;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/** An accepted verdict. The notes say what became of the workspace, if it ended the mission. */
public record VerdictResult(
        Verdict verdict,
        String findingsPath,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes) {}
