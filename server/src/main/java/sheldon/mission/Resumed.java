package sheldon.mission;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sheldon.io.Failure;
import sheldon.io.Refusal;

/** Where a mission stands after anything half done has been settled. */
public record Resumed(
        @Nullable JsonNode lastCheckpoint,
        String nextActionHint,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Path workspace) {

    static Outcome<Resumed> of(Step step) {
        step.steps.status.refresh();
        String hint = Next.of(step.mission);
        if (step.mission.holdsWorkspace()) {
            try {
                step.workspace().requireOnBranch();
            } catch (Refusal e) {
                hint = "First: " + Failure.describe(e).replaceFirst("^Cannot [^:]*: ", "") + " Then: " + hint;
            }
        }
        return step.outcome(new Resumed(
                step.folder.lastCheckpoint().orElse(null),
                hint,
                step.mission.holdsWorkspace() ? step.workspace().root() : null));
    }
}
