package sheldon.brain;

import org.jspecify.annotations.Nullable;

/** A line of a brain file: an entry, or the tombstone that hides one. */
sealed interface BrainLine permits Entry, BrainLine.Tombstone {
    String id();

    record Tombstone(String id, @Nullable String supersededBy) implements BrainLine {}
}
