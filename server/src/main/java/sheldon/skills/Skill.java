package sheldon.skills;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A skill or a slash command, where Claude Code finds it.
 *
 * @param name as Claude Code lists it: the folder's or file's name, after {@code plugin:} for a plugin's
 */
record Skill(
        String name,
        SkillOrigin origin,
        Path file,
        @Nullable Plugin plugin) {
    static final String FILE = "SKILL.md";

    /** Whether it is a skill's folder, not a command's single file. */
    boolean hasFolder() {
        return file.endsWith(FILE);
    }

    Path folder() {
        return Objects.requireNonNull(file.getParent());
    }

    String bareName() {
        return name.substring(prefix().length());
    }

    /** The second name that a skill's {@code name:} gives it. A command's is ignored. */
    Optional<String> alias(SkillText text) {
        return hasFolder() && !text.name().isEmpty()
                ? Optional.of(prefix() + text.name()).filter(alias -> !alias.equals(name))
                : Optional.empty();
    }

    private String prefix() {
        return plugin == null ? "" : plugin.name() + ":";
    }
}
