package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A file that a check wrote to {@code SHELDON_ARTIFACTS}.
 *
 * @param name its path within that folder
 * @param sha256 null, as is the path, if it was over the limits and is not kept
 * @param path where it is kept, relative to the project's root
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Artifact(
        String name,
        long bytes,
        @Nullable String sha256,
        @Nullable String path) {}
