package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.List;

/** Where the next Worker starts, and the conflicts that it has to resolve there. */
public record Reopened(
        Path workspace,
        List<String> conflicts,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes) {}
