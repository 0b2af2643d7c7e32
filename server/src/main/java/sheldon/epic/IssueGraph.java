package sheldon.epic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;

/** Orders issues by {@code depends_on}, and refuses a repeated id, an unknown dependency or a cycle by name. */
final class IssueGraph {
    private final Map<Integer, Issue> issues = new LinkedHashMap<>();
    private final Map<Integer, Issue> ordered = new LinkedHashMap<>();
    private final List<Issue> path = new ArrayList<>();

    IssueGraph(List<Issue> all) {
        for (Issue issue : all) {
            if (issues.put(issue.id(), issue) != null) {
                throw new RefusalException("Two issues have the id " + issue.id() + ". Give each a number of its own.");
            }
        }
    }

    List<Issue> inOrder() {
        issues.values().forEach(this::visit);
        return List.copyOf(ordered.values());
    }

    /** All that an issue depends on, directly or not, in order. */
    List<Issue> before(Issue issue) {
        visit(issue);
        return ordered.values().stream()
                .filter(other -> other.id() != issue.id())
                .toList();
    }

    private void visit(Issue issue) {
        if (ordered.containsKey(issue.id())) {
            return;
        }
        if (path.contains(issue)) {
            throw new RefusalException("These issues depend on each other in a cycle: "
                    + path.subList(path.indexOf(issue), path.size()).stream()
                            .map(step -> name(step) + " → ")
                            .collect(Collectors.joining())
                    + issue.id() + ". Remove one of those dependencies.");
        }
        path.add(issue);
        for (int id : issue.dependsOn()) {
            Issue needed = issues.get(id);
            if (needed == null) {
                throw new RefusalException("Issue " + name(issue) + " depends on issue " + id
                        + ", which the epic does not have. Add that issue, or remove the dependency.");
            }
            visit(needed);
        }
        path.remove(path.size() - 1);
        ordered.put(issue.id(), issue);
    }

    static String name(Issue issue) {
        return issue.id() + " (" + DisplayText.line(issue.title(), 60) + ")";
    }
}
