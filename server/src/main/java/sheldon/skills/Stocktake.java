package sheldon.skills;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.Progress;
import sheldon.io.Times;
import sheldon.skills.Inventory.Item;
import sheldon.skills.Inventory.Status;

/** Gathers the facts about installed skills, and keeps the verdicts that a judge gives them. It changes no skill. */
public final class Stocktake {
    private static final Duration WEEK = Duration.ofDays(7);

    private final Project project;
    private final Judgements judgements;

    public Stocktake(Project project) {
        this.project = project;
        this.judgements = new Judgements(project);
    }

    public Inventory scan(Progress progress) {
        var problems = new LinkedHashSet<String>();
        var settings = new HostSettings(project, problems::add);
        SkillFinder catalog = SkillFinder.of(project, settings);
        problems.addAll(catalog.problems());
        Map<Skill, Judgement> judged = judgements.of(catalog.skills());
        Instant now = Times.now();
        SkillUsage usage = SkillUsage.read(project.environment().claudeFolder(), now, progress, problems::add);
        var overlaps = new Overlaps(catalog.skills().stream()
                .collect(Collectors.toMap(
                        Skill::name, skill -> SkillPromptLine.description(SkillText.read(skill.file())))));

        var items = new ArrayList<Item>();
        for (Skill skill : catalog.skills()) {
            SkillText text = SkillText.read(skill.file());
            List<String> names = Stream.concat(Stream.of(skill.name()), skill.alias(text).stream())
                    .toList();
            Path only = skill.origin() == SkillOrigin.PROJECT ? project.root() : null;
            items.add(new Item(
                    skill.name(),
                    skill.origin(),
                    skill.file(),
                    SkillPromptLine.description(text),
                    SkillPromptLine.cost(skill, text, settings.override(skill)),
                    usage.count(names, now.minus(WEEK), only),
                    usage.count(names, now.minus(SkillUsage.MONTH), only),
                    overlaps.of(skill.name()),
                    DeadReferences.in(skill, text),
                    text.problems(),
                    text.hash(),
                    status(judged.get(skill), text),
                    judged.get(skill)));
        }
        return Inventory.of(items, List.copyOf(problems));
    }

    /** Asks for a new verdict on every skill, or resumes the full run that is under way. The old ones stay readable. */
    public void startFullRun() {
        judgements.askAgain(SkillFinder.of(project).skills());
    }

    /** Saves all the verdicts or none, and says how many. */
    public int save(String verdicts) {
        Map<Skill, Judgement> batch = VerdictListReader.parse(verdicts, SkillFinder.of(project));
        judgements.put(batch);
        return batch.size();
    }

    private static Status status(@Nullable Judgement judgement, SkillText text) {
        if (judgement == null) {
            return Status.NEW;
        }
        return !judgement.hash().equals(text.hash()) ? Status.CHANGED : judgement.due() ? Status.DUE : Status.JUDGED;
    }
}
