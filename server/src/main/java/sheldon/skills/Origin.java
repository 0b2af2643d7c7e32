package sheldon.skills;

/** Whose a skill is. */
public enum Origin {
    USER,
    PROJECT,
    PLUGIN
}
