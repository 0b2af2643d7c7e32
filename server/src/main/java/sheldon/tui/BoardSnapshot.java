package sheldon.tui;

import org.jspecify.annotations.Nullable;

/**
 * What the files said at the last look.
 *
 * @param dossier that of the mission in focus
 * @param trouble why the last look failed; the rest is then what was seen before
 */
record BoardSnapshot(
        Board board,
        @Nullable DetailContent dossier,
        @Nullable String trouble) {
    /** The mission to read in full. */
    record Focus(String id, boolean withDiff) {}
}
