package sheldon.skills;

/** Something wrong on a line of a skill, with the remedy. */
public record SkillProblem(int line, String message) {}
