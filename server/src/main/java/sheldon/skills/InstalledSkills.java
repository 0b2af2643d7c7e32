package sheldon.skills;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import sheldon.git.Project;

/** Answers whether a name is a skill or a command of the user, the project or an enabled plugin. */
public final class InstalledSkills {
    private final Project project;

    public InstalledSkills(Project project) {
        this.project = project;
    }

    /** Takes {@code name} or {@code plugin:name}. It looks afresh each time, and passes over what it cannot read. */
    public boolean has(String name) {
        String wanted = name.strip().replaceFirst("^/", "");
        try {
            List<Skill> skills = SkillFinder.of(project).skills();
            return skills.stream().anyMatch(skill -> names(skill, skill.name(), wanted))
                    || skills.stream()
                            .anyMatch(skill -> skill.alias(SkillText.read(skill.file()))
                                    .filter(alias -> names(skill, alias, wanted))
                                    .isPresent());
        } catch (InvalidPathException | UncheckedIOException e) {
            return false;
        }
    }

    private static boolean names(Skill skill, String name, String wanted) {
        Plugin plugin = skill.plugin();
        return name.equals(wanted) || (plugin != null && name.equals(plugin.name() + ":" + wanted));
    }
}
