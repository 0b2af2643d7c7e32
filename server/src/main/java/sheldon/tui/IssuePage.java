package sheldon.tui;

import sheldon.epic.Epic;
import sheldon.epic.Issue;
import sheldon.io.EnumNames;

/** A proposed issue of an epic. */
final class IssuePage {
    private IssuePage() {}

    static TextLayout write(TextLayout page, Card.OfIssue card) {
        Epic epic = card.epic();
        Issue issue = card.issue();
        page.field("Epic", StyledLine.of(epic.brief(), Style.DIM.of("  " + epic.id())));
        if (!issue.rationale().isBlank()) {
            page.field(
                    "Why",
                    TextLayout.split(issue.rationale()).stream()
                            .map(StyledLine::of)
                            .toList());
        }
        page.field(
                "Accept",
                issue.acceptanceSketch().stream()
                        .map(line -> StyledLine.of("• ", line))
                        .toList());
        page.field(
                "Not in it",
                issue.outOfScope().stream()
                        .map(line -> StyledLine.of("• ", line))
                        .toList());
        page.field(
                "Depends on",
                issue.dependsOn().stream()
                        .map(epic::issue)
                        .map(other -> StyledLine.of(
                                Style.CYAN.of("#" + other.id()),
                                "  ",
                                other.title(),
                                Style.DIM.of("  " + EnumNames.of(other.status()))))
                        .toList());
        return page;
    }
}
