package sheldon.epic;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.Yaml;

/**
 * An epic whose issues form a sound graph: one that does not cannot be made.
 *
 * @param id its folder's name
 * @param language what the plan that it was imported from is about
 * @param body the free text under the frontmatter
 */
public record Epic(
        String id,
        String brief,
        @Nullable String createdAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String language,
        List<Issue> issues,
        String body) {
    static final int MAX_ISSUES = 200;
    static final int MAX_CHARACTERS = Yaml.MAX_CHARACTERS;

    /** An epic in one line of a list. */
    public record Summary(
            String id,
            String brief,
            @Nullable String createdAt,
            int issuesTotal,
            long proposed,
            long promoted,
            long declined) {}

    public Epic {
        if (issues.size() > MAX_ISSUES) {
            throw new RefusalException("An epic holds at most " + MAX_ISSUES + " issues, and this one has "
                    + issues.size() + ". Split it.");
        }
        if (issues.stream().flatMap(Issue::texts).mapToLong(String::length).sum() > MAX_CHARACTERS) {
            throw new RefusalException("The epic's issues are over the limit of " + MAX_CHARACTERS
                    + " characters. Shorten them, or split it.");
        }
        new IssueGraph(issues).inOrder();
    }

    public Issue issue(int number) {
        return issues.stream()
                .filter(issue -> issue.id() == number)
                .findFirst()
                .orElseThrow(() -> new RefusalException("Epic " + id + " has no issue " + number + ". Its issues are: "
                        + (issues.isEmpty()
                                ? "none"
                                : DisplayText.list(issues.stream()
                                        .map(issue -> String.valueOf(issue.id()))
                                        .toList()))
                        + "."));
    }

    /** The issues, each after those that it depends on. */
    public List<Issue> inDependencyOrder() {
        return new IssueGraph(issues).inOrder();
    }

    public Summary summary() {
        return new Summary(
                id,
                DisplayText.line(brief, 300),
                createdAt,
                issues.size(),
                count(Issue.Status.PROPOSED),
                count(Issue.Status.PROMOTED),
                count(Issue.Status.DECLINED));
    }

    long count(Issue.Status status) {
        return issues.stream().filter(issue -> issue.status() == status).count();
    }

    Epic with(List<Issue> newIssues, String newBody) {
        return new Epic(id, brief, createdAt, language, newIssues, newBody);
    }

    Epic with(Issue changed) {
        return with(
                issues.stream()
                        .map(issue -> issue.id() == changed.id() ? changed : issue)
                        .toList(),
                body);
    }
}
