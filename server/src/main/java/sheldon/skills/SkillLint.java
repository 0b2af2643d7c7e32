package sheldon.skills;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.UsageException;

/** The few faults that keep a skill from loading, from being chosen, or from running safely. Style is not judged. */
public final class SkillLint {
    static final String PLACEHOLDER = "TODO(skill)";

    private static final Pattern SAYS_WHEN =
            Pattern.compile("(?i)\\b(when|whenever|before|after|while|if|use (this )?(skill )?(for|to|on))\\b");
    private static final Pattern ARGUMENTS_IN_SHELL = Pattern.compile("(?<!\\S)!`[^`]*\\$ARGUMENTS");

    /** The problems of one file; none if it is clean. */
    public record Report(Path file, List<SkillProblem> problems) {}

    private SkillLint() {}

    /** The project's own skills: those in {@code .claude}, and in {@code skills} where it is a plugin. */
    public static List<Report> ofProject(Project project) {
        List<Report> reports = Stream.of(".claude/skills", ".claude/commands", "skills")
                .flatMap(folder -> reports(project.root().resolve(folder)))
                .toList();
        if (reports.isEmpty()) {
            throw new UsageException(
                    "This project has no skills. Name a skill's file or folder, or run `sheldon skills new`.");
        }
        return reports;
    }

    /** Takes a file, a skill's folder, a folder of skills or a {@code commands} folder. */
    public static List<Report> of(Path path) {
        List<Report> reports = reports(path.toAbsolutePath().normalize()).toList();
        if (reports.isEmpty()) {
            throw new UsageException(
                    "There is no skill at " + path + ". Name a SKILL.md, its folder or the folder above.");
        }
        return reports;
    }

    private static List<SkillProblem> problems(Skill skill, SkillText text) {
        var problems = new ArrayList<>(text.problems());
        if (problems.isEmpty()) {
            describing(skill, text).ifPresent(message -> problems.add(new SkillProblem(1, message)));
        }
        if (text.body().isBlank() && text.problems().isEmpty()) {
            problems.add(new SkillProblem(text.bodyLine(), "the skill has no body. Write what to do."));
        }
        int number = text.bodyLine();
        for (String line : text.body().lines().toList()) {
            if (ARGUMENTS_IN_SHELL.matcher(line).find()) {
                problems.add(new SkillProblem(
                        number, "$ARGUMENTS is pasted into this command unescaped. Have the model run the command."));
            }
            if (line.startsWith(PLACEHOLDER)) {
                problems.add(new SkillProblem(number, "this part is not written yet. Replace the line."));
            }
            number++;
        }
        problems.addAll(DeadReferences.in(skill, text));
        problems.sort(Comparator.comparingInt(SkillProblem::line));
        return problems;
    }

    static Optional<String> describing(Skill skill, SkillText text) {
        if (text.description().isEmpty()) {
            return Optional.of(
                    "there is no description. Start the file with `---`, `description: Use when ...`, `---`.");
        }
        if (skill.alias(text).isPresent()) {
            return Optional.of("`name` is not the folder's name, which is the one that a model must use. Set it to "
                    + skill.bareName() + ", or rename the folder.");
        }
        if (text.userOnly()) {
            return Optional.empty();
        }
        if (text.description().length() + text.whenToUse().length() > SkillPromptLine.MAX_DESCRIPTION) {
            return Optional.of("Claude Code cuts the description at " + SkillPromptLine.MAX_DESCRIPTION
                    + " characters. Move the rest into the body.");
        }
        return text.whenToUse().isEmpty()
                        && !SAYS_WHEN.matcher(text.description()).find()
                ? Optional.of("the description does not say when to use the skill. Write \"Use when ...\", add"
                        + " `when_to_use`, or set `disable-model-invocation: true` if only a person starts it.")
                : Optional.empty();
    }

    private static Stream<Report> reports(Path path) {
        if (Files.isRegularFile(path)) {
            return Stream.of(new Report(path, problems(skillAt(path), SkillText.read(path))));
        }
        List<Path> commands = path.endsWith("commands") ? List.of(path) : List.of();
        SkillFinder found = SkillFinder.of(new Plugin("", path, List.of(path), commands));
        return Stream.concat(
                found.skills().stream().flatMap(skill -> reports(skill.file())),
                found.problems().stream().map(problem -> new Report(path, List.of(new SkillProblem(1, problem)))));
    }

    /** The skill that a file would be, within the plugin around it if there is one. */
    private static Skill skillAt(Path file) {
        String name = String.valueOf(
                (file.endsWith(Skill.FILE) ? Objects.requireNonNull(file.getParent()) : file).getFileName());
        for (Path root = file.getParent(); root != null; root = root.getParent()) {
            if (Files.exists(Plugin.manifest(root))) {
                var plugin = Plugin.of("plugin", root, MissingNode.getInstance(), MissingNode.getInstance());
                return new Skill(plugin.name() + ":" + name, SkillOrigin.PLUGIN, file, plugin);
            }
        }
        return new Skill(name, SkillOrigin.PROJECT, file, null);
    }
}
