package sheldon.epic;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;

/** What a planner says of an issue. A null field keeps its value, and an id that is absent or unknown makes a new issue. */
public record IssueEdit(
        @Nullable Integer id,
        @Nullable String title,
        @Nullable String rationale,
        @Nullable List<String> acceptanceSketch,
        @Nullable List<Integer> dependsOn,
        @Nullable List<String> outOfScope,
        @Nullable List<String> tags,
        Issue.@Nullable Status status) {

    /** The issues after these edits. One that no edit names stays as it is. */
    static List<Issue> apply(List<IssueEdit> edits, List<Issue> before) {
        var issues = new LinkedHashMap<Integer, Issue>();
        before.forEach(issue -> issues.put(issue.id(), issue));
        Set<Integer> given =
                edits.stream().map(IssueEdit::id).filter(Objects::nonNull).collect(Collectors.toSet());
        int next = before.stream().mapToInt(Issue::id).max().orElse(0) + 1;
        var edited = new HashSet<Integer>();
        for (IssueEdit edit : edits) {
            while (given.contains(next)) {
                next++;
            }
            int id = edit.id == null ? next++ : edit.id;
            if (id > Issue.MAX_ID || !edited.add(id)) {
                throw new UsageException("The issue id " + id + " is given twice or is over " + Issue.MAX_ID
                        + ". Give each issue a small number of its own.");
            }
            issues.put(id, edit.applyTo(issues.getOrDefault(id, blank(id))));
        }
        return List.copyOf(issues.values());
    }

    private static Issue blank(int id) {
        return new Issue(id, "", "", List.of(), Issue.Status.PROPOSED, null, List.of(), List.of(), List.of(), null);
    }

    private Issue applyTo(Issue old) {
        var issue = new Issue(
                old.id(),
                title == null ? old.title() : clean(title),
                rationale == null ? old.rationale() : clean(rationale),
                clean(acceptanceSketch, old.acceptanceSketch()),
                Objects.requireNonNullElse(status, old.status()),
                old.promotedMissionId(),
                dependsOn == null
                        ? old.dependsOn()
                        : dependsOn.stream().distinct().toList(),
                clean(outOfScope, old.outOfScope()),
                clean(tags, old.tags()),
                old.source());
        if (issue.title().isEmpty()) {
            throw new UsageException("Issue " + old.id() + " is new and has no title. Give it one.");
        }
        if (old.status() == Issue.Status.PROMOTED && !issue.equals(old)) {
            throw new RefusalException(
                    "Issue " + old.id()
                            + " is already a mission, so it can no longer change. Change that mission's contract, or add a new issue.");
        }
        if (old.status() != Issue.Status.PROMOTED && issue.status() == Issue.Status.PROMOTED) {
            throw new RefusalException("Issue " + old.id()
                    + " has no mission, so it cannot be marked as promoted. Call epic_promote_issue.");
        }
        return issue;
    }

    private static List<String> clean(@Nullable List<String> given, List<String> old) {
        return given == null
                ? old
                : given.stream()
                        .map(IssueEdit::clean)
                        .filter(text -> !text.isEmpty())
                        .toList();
    }

    private static String clean(String text) {
        return TextFiles.normalize(text).strip();
    }
}
