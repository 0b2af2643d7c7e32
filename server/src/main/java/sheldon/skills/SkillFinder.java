package sheldon.skills;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.SheldonException;

/** One look at the folders where Claude Code finds skills and commands. */
final class SkillFinder {
    private static final int MAX_COMMAND_DEPTH = 8;

    private final Map<String, Skill> byName = new LinkedHashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();

    private SkillFinder() {}

    /** Where two have one name, Claude Code takes a skill before a command, then the user's before the project's. */
    static SkillFinder of(Project project, HostSettings settings) {
        var catalog = new SkillFinder();
        Path user = project.environment().claudeFolder();
        Path own = project.root().resolve(".claude");
        catalog.addSkills(user.resolve("skills"), "", SkillOrigin.USER, null);
        catalog.addSkills(own.resolve("skills"), "", SkillOrigin.PROJECT, null);
        catalog.addCommands(user.resolve("commands"), "", SkillOrigin.USER, null, 0);
        catalog.addCommands(own.resolve("commands"), "", SkillOrigin.PROJECT, null, 0);
        settings.plugins().forEach(catalog::addPlugin);
        return catalog;
    }

    /** For a caller that has no use for what could not be read. */
    static SkillFinder of(Project project) {
        return of(project, new HostSettings(project, problem -> {}));
    }

    static SkillFinder of(Plugin plugin) {
        var catalog = new SkillFinder();
        catalog.addPlugin(plugin);
        return catalog;
    }

    List<Skill> skills() {
        return List.copyOf(byName.values());
    }

    Optional<Skill> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Folders that cannot be read, and files that Claude Code passes over. */
    Set<String> problems() {
        return problems;
    }

    private void addPlugin(Plugin plugin) {
        String prefix = plugin.name() + ":";
        for (Path folder : plugin.skills()) {
            if (Files.isRegularFile(folder.resolve(Skill.FILE))) {
                addSkill(folder, prefix, SkillOrigin.PLUGIN, plugin);
            } else {
                addSkills(folder, prefix, SkillOrigin.PLUGIN, plugin);
            }
        }
        plugin.commands().forEach(path -> addCommands(path, prefix, SkillOrigin.PLUGIN, plugin, 0));
    }

    private void addSkills(Path parent, String prefix, SkillOrigin origin, @Nullable Plugin plugin) {
        list(parent).forEach(folder -> addSkill(folder, prefix, origin, plugin));
    }

    private void addSkill(Path folder, String prefix, SkillOrigin origin, @Nullable Plugin plugin) {
        Path file = folder.resolve(Skill.FILE);
        if (Files.isRegularFile(file)) {
            add(new Skill(prefix + folder.getFileName(), origin, file, plugin));
        } else if (Files.isSymbolicLink(folder) && !Files.exists(folder)) {
            problems.add(folder + " is a link to nothing. Fix it or remove it.");
        } else {
            list(folder).stream()
                    .filter(other -> other.getFileName().toString().equalsIgnoreCase(Skill.FILE))
                    .forEach(other -> problems.add(other + " is not loaded. Make it a file named SKILL.md."));
        }
    }

    private void addCommands(Path path, String prefix, SkillOrigin origin, @Nullable Plugin plugin, int depth) {
        String name = String.valueOf(path.getFileName());
        if (Files.isRegularFile(path) && name.endsWith(".md")) {
            add(new Skill(prefix + name.replaceFirst("\\.md$", ""), origin, path, plugin));
        } else if (depth < MAX_COMMAND_DEPTH) {
            list(path)
                    .forEach(child ->
                            addCommands(child, depth == 0 ? prefix : prefix + name + ":", origin, plugin, depth + 1));
        }
    }

    private void add(Skill skill) {
        Skill first = byName.putIfAbsent(skill.name(), skill);
        if (first != null && !Disk.real(first.file()).equals(Disk.real(skill.file()))) {
            problems.add(skill.file() + " is not loaded: " + first.file() + " has the same name. Rename one.");
        }
    }

    private List<Path> list(Path folder) {
        try {
            return Disk.list(folder);
        } catch (EnvironmentException e) {
            problems.add(SheldonException.describe(e));
            return List.of();
        }
    }
}
