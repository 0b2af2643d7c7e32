package sheldon.skills;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheldon.brain.Brain;
import sheldon.brain.Entry;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.RefusalException;
import sheldon.io.UsageException;

/**
 * A new skill, with the parts that its author must still write marked so that the lint finds them.
 *
 * @param manual whether only a person may start it
 * @param opening what the skill is to teach, if that is known
 */
public record SkillDraft(String name, String description, boolean manual, String opening) {
    private static final int MAX_NAME = 64;

    public SkillDraft {
        if (name.length() > MAX_NAME || !name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw new UsageException("`" + DisplayText.line(name, 80) + "` cannot name a skill. Use up to " + MAX_NAME
                    + " lower-case letters, digits and hyphens, such as release-notes.");
        }
    }

    /** The same, opening with the active proposal whose id starts so. */
    public SkillDraft from(Brain brain, String id) {
        List<Entry> proposals = brain.list().entries().stream()
                .filter(entry -> entry.type() == Entry.Type.PROPOSAL)
                .filter(entry -> !id.isBlank() && entry.id().regionMatches(true, 0, id, 0, id.length()))
                .toList();
        if (proposals.size() != 1) {
            throw new RefusalException((proposals.isEmpty() ? "No active proposal has" : "Several proposals have")
                    + " an id that starts with `" + DisplayText.line(id, 60)
                    + "`. Take the whole id from `sheldon brain list`.");
        }
        Entry proposal = proposals.get(0);
        String evidence = proposal.evidence() == null ? "" : "\n\nEvidence: " + proposal.evidence();
        return new SkillDraft(name, description, manual, proposal.text() + evidence);
    }

    /** Writes it among the user's skills or the project's, and never over anything. */
    public Path write(Project project, boolean forUser) {
        Path home =
                forUser ? project.environment().claudeFolder() : project.root().resolve(".claude");
        var skill = new Skill(
                name,
                forUser ? SkillOrigin.USER : SkillOrigin.PROJECT,
                home.resolve("skills/" + name + "/" + Skill.FILE),
                null);
        SkillText text = SkillText.of(text().getBytes(UTF_8));
        text.problems().stream()
                .map(SkillProblem::message)
                .findFirst()
                .or(() -> SkillLint.describing(skill, text))
                .ifPresent(problem -> {
                    throw new UsageException("Cannot start " + name + ": " + problem);
                });
        Optional<Skill> namesake = SkillFinder.of(project).find(name);
        if (namesake.isPresent()) {
            throw taken(namesake.get().file());
        }
        Disk.makeFolder(home.resolve("skills"));
        try {
            Files.createDirectory(skill.folder());
        } catch (FileAlreadyExistsException e) {
            throw taken(skill.folder());
        } catch (IOException e) {
            throw EnvironmentException.of("create", skill.folder(), e);
        }
        Disk.write(skill.file(), text());
        return skill.file();
    }

    String text() {
        // Claude Code runs !`command` when it loads a skill, which text from the brain must not be able to ask for.
        String inert = opening.strip().replace("!`", "! `").replace("```!", "``` !");
        return """
                ---
                name: '%s'
                description: '%s'
                %s---

                %s

                ## Steps

                %5$s: the steps in order, with the real commands and paths, and the reason for any that surprise.

                ## Done when

                %5$s: what to run or look at to know that it worked.
                """.formatted(
                        name,
                        DisplayText.line(description, Integer.MAX_VALUE).replace("'", "''"),
                        manual ? "disable-model-invocation: true\n" : "",
                        inert.isEmpty() ? SkillLint.PLACEHOLDER + ": what goes wrong without this skill." : inert,
                        SkillLint.PLACEHOLDER);
    }

    private RefusalException taken(Path path) {
        return new RefusalException(
                "The name " + name + " is taken by " + path + ". Edit that, or choose another name.");
    }
}
