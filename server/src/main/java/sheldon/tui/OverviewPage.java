package sheldon.tui;

import java.util.Locale;
import java.util.Optional;
import sheldon.git.Commit;
import sheldon.io.DisplayText;
import sheldon.mission.MissionDetails;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Verdict;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.tokens.Tokens;
import sheldon.mission.view.ProbeLines;

/** A mission on one page: where it stands, its assertions, its place among the others and its cost. */
final class OverviewPage {
    private OverviewPage() {}

    static TextLayout write(TextLayout page, DetailContent content, Board board) {
        Mission mission = content.mission();
        MissionDetails details = content.details();
        page.field(
                "Goal",
                TextLayout.split(mission.goal()).stream().map(StyledLine::of).toList());
        board.find(mission.id())
                .ifPresent(card -> page.field(
                        "Status",
                        StyledLine.of(card.badge().style.of(mission.phase().toString()), "  ", card.note())));
        optional(page, "Reason", mission.reason());
        optional(page, "Held", mission.hold());
        page.field(
                "Requests",
                mission.signOff().requests().stream().map(StyledLine::of).toList());
        optional(page, "Waiting", Optional.ofNullable(details.waiting()));
        page.field(
                "Branch",
                StyledLine.of(
                        mission.branch(),
                        Style.DIM.of(" from "
                                + mission.baseBranch()
                                        .map(base -> base + " at ")
                                        .orElse("") + Commit.brief(mission.baseCommit()))));
        optional(
                page,
                "Workspace",
                Optional.ofNullable(details.workspace())
                        .map(board.root()::relativize)
                        .map(path -> path.toString().isEmpty() ? "your checkout" : path.toString()));
        optional(page, "Review at", mission.pullRequest());
        optional(page, "Merged as", mission.mergeCommit().map(Commit::brief));
        optional(
                page,
                "Changes",
                content.work().diffStat().lines().reduce((first, last) -> last).map(String::strip));
        if (!content.work().uncommitted().isEmpty()) {
            page.field(
                    "Uncommitted",
                    Style.YELLOW.of(DisplayText.list(content.work().uncommitted())));
        }
        if (!mission.verdicts().isEmpty()) {
            page.field(
                    "Verdicts",
                    StyledLine.of(mission.verdicts().stream()
                            .map(verdict ->
                                    verdict == Verdict.PASS ? Style.GREEN.of("✓ pass  ") : Style.RED.of("✗ fail  "))
                            .toArray()));
        }
        page.field(
                "Signals",
                content.work().signals().stream()
                        .map(signal -> StyledLine.of(Style.YELLOW.of("▲ " + signal.id()), "  ", signal.file()))
                        .toList());
        page.field(
                "Caveats",
                mission.signOff().caveats().stream().map(Style.YELLOW::of).toList());
        CheckPages.table(page.gap(), content.work().checks());
        content.work().probes().ifPresent(probes -> page.field("Probes", StyledLine.of(ProbeLines.summary(probes))));
        page.gap();
        page.field(
                "Depends on",
                mission.dependsOn().stream().map(id -> other(id, board)).toList());
        page.field(
                "Needed by",
                board.cards().stream()
                        .filter(card -> card instanceof Card.OfMission shown
                                && shown.mission().dependsOn().contains(mission.id()))
                        .map(OverviewPage::other)
                        .toList());
        mission.from().ifPresent(id -> page.field("Carries on", other(id, board)));
        optional(page, "Epic", mission.epic().map(link -> link.epicId() + ", issue " + link.issueId()));
        return tokens(page, details);
    }

    private static TextLayout tokens(TextLayout page, MissionDetails details) {
        TokenUsage usage = details.tokens();
        page.field(
                "Tokens",
                usage.by().isEmpty() && usage.unknownAgents() == 0
                        ? Style.DIM.of("none recorded")
                        : StyledLine.of(usage.describe()));
        for (Tokens tokens : usage.by()) {
            page.field(
                    "",
                    StyledLine.of(
                            String.format(Locale.ROOT, "%,d", tokens.total()),
                            Style.DIM.of(" " + tokens.role() + ", " + tokens.model())));
        }
        return page;
    }

    private static void optional(TextLayout page, String label, Optional<String> value) {
        value.ifPresent(text -> page.field(
                label, TextLayout.split(text).stream().map(StyledLine::of).toList()));
    }

    private static StyledLine other(String id, Board board) {
        return board.find(id).map(OverviewPage::other).orElse(StyledLine.of(id, Style.RED.of("  not found")));
    }

    private static StyledLine other(Card card) {
        return StyledLine.of(
                Style.CYAN.of(card.name()), "  ", card.badge().line(), "  ", DisplayText.line(card.title(), 120));
    }
}
