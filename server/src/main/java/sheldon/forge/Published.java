package sheldon.forge;

import org.jspecify.annotations.Nullable;

/**
 * A branch that is on the remote.
 *
 * @param url the pull request, if the forge named one
 * @param note what the user must still do or know
 */
public record Published(@Nullable String url, @Nullable String note) {}
