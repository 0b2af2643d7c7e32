package sheldon.mission.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a revision did. With a workspace, a Worker can start there; the conflicts are those that it has to resolve. */
public record Revised(
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Path workspace,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> conflicts,
        List<String> warnings) {}
