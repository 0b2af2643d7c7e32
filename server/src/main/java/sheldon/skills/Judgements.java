package sheldon.skills;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.ParseException;
import sheldon.io.RefusalException;

/** The saved verdicts. They lie in Claude Code's folder, so that a skill that all projects share is judged once. */
final class Judgements {
    private static final int FORMAT = 1;

    private final Project project;
    private final Path file;

    Judgements(Project project) {
        this.project = project;
        this.file = project.environment().claudeFolder().resolve("sheldon/stocktake.json");
    }

    Map<Skill, Judgement> of(List<Skill> skills) {
        JsonNode saved = load().path("skills");
        var found = new HashMap<Skill, Judgement>();
        try {
            skills.stream()
                    .filter(skill -> saved.has(key(skill)))
                    .forEach(skill -> found.put(skill, Json.convert(saved.path(key(skill)), Judgement.class)));
        } catch (ParseException e) {
            throw damaged(e.reason());
        }
        return found;
    }

    void put(Map<Skill, Judgement> judged) {
        update(saved -> judged.forEach((skill, judgement) -> entry(saved, skill).setAll(Json.fields(judgement))));
    }

    /** Marks every verdict as due, unless some still are: then a full run is under way, and goes on from there. */
    void askAgain(List<Skill> skills) {
        update(saved -> {
            List<ObjectNode> entries = skills.stream()
                    .filter(skill -> saved.has(key(skill)))
                    .map(skill -> entry(saved, skill))
                    .toList();
            if (entries.stream().noneMatch(entry -> entry.path("due").asBoolean())) {
                entries.forEach(entry -> entry.put("due", true));
            }
        });
    }

    private ObjectNode entry(ObjectNode saved, Skill skill) {
        return saved.get(key(skill)) instanceof ObjectNode entry ? entry : saved.putObject(key(skill));
    }

    private String key(Skill skill) {
        return skill.origin() == SkillOrigin.PROJECT ? skill.name() + " in " + project.root() : skill.name();
    }

    private void update(Consumer<ObjectNode> change) {
        Lock.run(file.resolveSibling("stocktake.lock"), () -> {
            ObjectNode all = load().put("format", FORMAT);
            change.accept(all.withObjectProperty("skills"));
            Disk.write(file, Json.pretty(all));
        });
    }

    private ObjectNode load() {
        ObjectNode all;
        try {
            all = Json.read(file, ObjectNode.class).orElseGet(Json::object);
        } catch (ParseException e) {
            throw damaged("line " + e.line() + " is " + e.reason());
        }
        if (all.path("format").asInt(FORMAT) > FORMAT) {
            throw new RefusalException(file + " was written by a newer Sheldon. Update the plugin.");
        }
        if (all.has("skills") && !all.path("skills").isObject()) {
            throw damaged("`skills` is not an object");
        }
        return all;
    }

    private RefusalException damaged(String cause) {
        return new RefusalException("Cannot read the saved verdicts in " + file + ": " + cause
                + ". Fix the file, or move it away to start afresh.");
    }
}
