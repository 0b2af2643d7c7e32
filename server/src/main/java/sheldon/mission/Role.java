package sheldon.mission;

import sheldon.io.Words;

/** The agents of a mission. */
public enum Role {
    ORCHESTRATOR,
    WORKER,
    VALIDATOR;

    @Override
    public String toString() {
        return Words.name(this);
    }
}
