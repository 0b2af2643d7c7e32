package sheldon.cli;

import sheldon.epic.Issue;
import sheldon.io.DisplayText;

/** Prints an epic's issue. */
final class IssuePrinter {
    private IssuePrinter() {}

    /** Each text is cut to so many characters. */
    static void details(Console console, Issue issue, int most) {
        if (!issue.rationale().isEmpty()) {
            console.print("   ", DisplayText.line(issue.rationale(), most));
        }
        issue.acceptanceSketch().forEach(line -> console.print("   accept: ", DisplayText.line(line, most)));
        issue.outOfScope().forEach(line -> console.print("   out of scope: ", DisplayText.line(line, most)));
        if (!issue.dependsOn().isEmpty()) {
            console.print("   depends on: ", dependencies(issue));
        }
    }

    static String dependencies(Issue issue) {
        return DisplayText.list(issue.dependsOn().stream().map(String::valueOf).toList());
    }
}
