package sheldon.epic;

import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;

/** What an issue brings to its mission's draft contract. Its texts are indented, so none can open a frontmatter. */
final class ContractDraft {
    private ContractDraft() {}

    static String of(Epic epic, Issue issue, String path, List<String> focus) {
        return "From issue " + IssueGraph.name(issue) + " of " + path + ": " + DisplayText.line(epic.brief(), 300)
                + "\n"
                + (issue.source() == null
                        ? ""
                        : "Its place in the plan: " + DisplayText.line(issue.source(), 300) + "\n")
                + (issue.rationale().isEmpty()
                        ? ""
                        : "\n## Rationale\n\n> " + issue.rationale().replace("\n", "\n> ") + "\n")
                + section("Acceptance sketch", issue.acceptanceSketch())
                + section("Out of scope", issue.outOfScope())
                + section("Review focus", focus);
    }

    private static String section(String title, List<String> points) {
        return points.isEmpty()
                ? ""
                : points.stream()
                        .map(point -> "- " + point.replace("\n", "\n  ") + "\n")
                        .collect(Collectors.joining("", "\n## " + title + "\n\n", ""));
    }
}
