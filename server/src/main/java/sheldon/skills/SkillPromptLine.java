package sheldon.skills;

import sheldon.io.DisplayText;

/** The line that Claude Code puts in every request for a skill that a model may load. */
final class SkillPromptLine {
    /** Claude Code cuts a description and its {@code when_to_use} at this length. */
    static final int MAX_DESCRIPTION = 1536;

    private static final int MAX_FIRST_LINE = 100;

    private SkillPromptLine() {}

    /** In characters, with the line's end. */
    static int cost(Skill skill, SkillText text, String override) {
        boolean hidden = skill.origin() == SkillOrigin.PLUGIN
                ? text.description().isEmpty() && text.whenToUse().isEmpty()
                : text.conditional() && skill.hasFolder();
        if (hidden || text.userOnly() || override.equals("off") || override.equals("user-invocable-only")) {
            return 0;
        }
        String names = skill.name()
                + skill.alias(text).map(alias -> " (" + alias + ")").orElse("");
        return ("- " + names + (override.equals("name-only") ? "" : ": " + description(text)) + "\n").length();
    }

    /** Without a description, the first line of the body stands in. */
    static String description(SkillText text) {
        String description = text.description().isEmpty() ? firstLine(text.body()) : text.description();
        return DisplayText.cut(
                description + (text.whenToUse().isEmpty() ? "" : " - " + text.whenToUse()), MAX_DESCRIPTION);
    }

    private static String firstLine(String body) {
        String line = body.strip().lines().findFirst().orElse("").strip().replaceFirst("^#+\\s+", "");
        return line.length() > MAX_FIRST_LINE ? line.substring(0, MAX_FIRST_LINE - 3) + "..." : line;
    }
}
