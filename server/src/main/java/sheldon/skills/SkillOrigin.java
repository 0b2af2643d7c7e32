package sheldon.skills;

/** Whose a skill is. */
public enum SkillOrigin {
    USER,
    PROJECT,
    PLUGIN
}
