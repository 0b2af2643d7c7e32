package sheldon.epic.plan;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.TextFiles;

/** GSD and BMAD record what is finished in a file near the plan, and not in the plan. */
public final class ProgressFiles {
    private static final Pattern STORY_DONE = Pattern.compile("(?m)^ +(\\d+)-(\\d+[a-z]?)-[^:\\n]*+: *+['\"]?done\\b");

    private ProgressFiles() {}

    /** Tells whether such a file calls a step of this plan finished. */
    public static Predicate<PlanStep> finishedBeside(Path plan) {
        String name = String.valueOf(plan.getFileName());
        if (name.endsWith("PLAN.md")
                && name.matches("\\d.*")
                && Files.exists(plan.resolveSibling(name.replace("PLAN.md", "SUMMARY.md")))) {
            return step -> true;
        }
        Set<String> stories = Stream.of("../implementation-artifacts/", "sprint-artifacts/", "")
                .filter(folder -> name.startsWith("epic"))
                .flatMap(folder -> TextFiles.readIfPresent(plan.resolveSibling(folder + "sprint-status.yaml")).stream())
                .flatMap(status -> STORY_DONE.matcher(status).results())
                .map(story -> story.group(1) + "." + story.group(2))
                .collect(Collectors.toSet());
        return step -> stories.contains(step.mark());
    }
}
