package sheldon.tui;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import sheldon.git.Commit;
import sheldon.io.Words;
import sheldon.mission.Mission;
import sheldon.mission.Reading;
import sheldon.mission.Spend;
import sheldon.mission.Tokens;
import sheldon.mission.Verdict;

/** A mission on one page: where it stands, its assertions, its place among the others and its cost. */
final class Overview {
    private Overview() {}

    static Page write(Page page, Dossier dossier, Board board) {
        Mission mission = dossier.mission();
        Reading reading = dossier.reading();
        page.field("Goal", Page.split(mission.goal()).stream().map(Line::of).toList());
        board.find(mission.id())
                .ifPresent(card -> page.field(
                        "Status", Line.of(card.badge().style.of(mission.phase().toString()), "  ", card.note())));
        optional(page, "Reason", mission.reason());
        optional(page, "Waiting", Optional.ofNullable(reading.waiting()));
        page.field(
                "Branch",
                Line.of(
                        mission.branch(),
                        Style.DIM.of(" from "
                                + mission.baseBranch()
                                        .map(base -> base + " at ")
                                        .orElse("") + Commit.brief(mission.baseCommit()))));
        optional(
                page,
                "Workspace",
                Optional.ofNullable(reading.workspace())
                        .map(board.root()::relativize)
                        .map(path -> path.toString().isEmpty() ? "your checkout" : path.toString()));
        optional(page, "Merged as", mission.mergeCommit().map(Commit::brief));
        optional(
                page,
                "Changes",
                Objects.requireNonNullElse(reading.diffStat(), "")
                        .lines()
                        .reduce((first, last) -> last)
                        .map(String::strip));
        if (!mission.verdicts().isEmpty()) {
            page.field(
                    "Verdicts",
                    Line.of(mission.verdicts().stream()
                            .map(verdict ->
                                    verdict == Verdict.PASS ? Style.GREEN.of("✓ pass  ") : Style.RED.of("✗ fail  "))
                            .toArray()));
        }
        page.field(
                "Signals",
                dossier.signals().stream()
                        .map(signal -> Line.of(Style.YELLOW.of("▲ " + signal.id()), "  ", signal.file()))
                        .toList());
        CheckPages.table(page.gap(), dossier.checks()).gap();
        page.field(
                "Depends on",
                mission.dependsOn().stream().map(id -> other(id, board)).toList());
        page.field(
                "Needed by",
                board.cards().stream()
                        .filter(card -> card instanceof Card.OfMission shown
                                && shown.mission().dependsOn().contains(mission.id()))
                        .map(Overview::other)
                        .toList());
        mission.from().ifPresent(id -> page.field("Carries on", other(id, board)));
        optional(page, "Epic", mission.epic().map(link -> link.epicId() + ", issue " + link.issueId()));
        return tokens(page, reading);
    }

    private static Page tokens(Page page, Reading reading) {
        Spend spend = reading.tokens();
        page.field(
                "Tokens",
                spend.by().isEmpty() && spend.unknownAgents() == 0
                        ? Style.DIM.of("none recorded")
                        : Line.of(spend.describe()));
        for (Tokens tokens : spend.by()) {
            page.field(
                    "",
                    Line.of(
                            String.format(Locale.ROOT, "%,d", tokens.total()),
                            Style.DIM.of(" " + tokens.role() + ", " + tokens.model())));
        }
        return page;
    }

    private static void optional(Page page, String label, Optional<String> value) {
        value.ifPresent(text ->
                page.field(label, Page.split(text).stream().map(Line::of).toList()));
    }

    private static Line other(String id, Board board) {
        return board.find(id).map(Overview::other).orElse(Line.of(id, Style.RED.of("  not found")));
    }

    private static Line other(Card card) {
        return Line.of(Style.CYAN.of(card.name()), "  ", card.badge().line(), "  ", Words.line(card.title(), 120));
    }
}
