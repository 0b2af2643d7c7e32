package sheldon.skills;

/** What should become of a skill. */
public enum SkillVerdict {
    KEEP,
    IMPROVE,
    UPDATE,
    RETIRE,
    MERGE
}
