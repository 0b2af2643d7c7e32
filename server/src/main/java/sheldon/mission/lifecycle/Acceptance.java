package sheldon.mission.lifecycle;

import org.jspecify.annotations.Nullable;

/** The person's word that validated work may land. */
public sealed interface Acceptance {
    Acceptance NONE = new None();

    /** No word was given. */
    record None() implements Acceptance {}

    /**
     * It was given.
     *
     * @param commit the commit that the person saw; null where the caller cannot tell, as with the hooks off
     */
    record Given(@Nullable String commit) implements Acceptance {}
}
