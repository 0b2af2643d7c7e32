package sheldon.mission.state;

import sheldon.io.EnumNames;

/** The agents of a mission. */
public enum Role {
    ORCHESTRATOR,
    WORKER,
    VALIDATOR;

    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
