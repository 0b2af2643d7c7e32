package sheldon.mission.lifecycle;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an abort did with the branch; the notes say where uncommitted work went. */
public record Aborted(boolean branchDeleted, @Nullable String branchSkippedReason, List<String> notes) {}
