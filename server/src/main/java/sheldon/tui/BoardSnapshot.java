package sheldon.tui;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the files held when they were last read.
 *
 * @param content the details of the mission in focus
 * @param error why the last read failed; the rest is then from the read before
 */
record BoardSnapshot(
        Board board,
        @Nullable DetailContent content,
        @Nullable String error) {
    Optional<DetailContent> contentOf(Card card) {
        return Optional.ofNullable(content).filter(read -> read.mission().id().equals(card.key()));
    }

    /** The mission to read in full. */
    record Focus(String id, boolean withDiff) {}
}
