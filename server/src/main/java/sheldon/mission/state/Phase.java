package sheldon.mission.state;

import org.jspecify.annotations.Nullable;
import sheldon.io.EnumNames;

/** Where a mission stands, and whose turn that makes it. */
public enum Phase {
    PLANNING(Role.ORCHESTRATOR),
    CONTRACT_REVIEW(Role.ORCHESTRATOR),
    IMPLEMENTING(Role.WORKER),
    HANDED_OFF(Role.ORCHESTRATOR),
    VALIDATING(Role.VALIDATOR),
    VALIDATED(Role.ORCHESTRATOR),
    REJECTED(Role.ORCHESTRATOR),
    /** Pushed, and waiting for its pull request to land. */
    IN_REVIEW(Role.ORCHESTRATOR),
    DONE(null),
    ABORTED(null);

    private final @Nullable Role role;

    Phase(@Nullable Role role) {
        this.role = role;
    }

    public @Nullable Role role() {
        return role;
    }

    public boolean hasEnded() {
        return this == DONE || this == ABORTED;
    }

    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
