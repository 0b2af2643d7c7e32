package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import sheldon.io.DisplayText;
import sheldon.mission.view.ApprovalView;

/** The selected card beside the board: what the person would want to know before they open it. */
final class PreviewPane {
    private PreviewPane() {}

    static List<StyledLine> render(Card card, BoardSnapshot snapshot, int width, int height) {
        var page = new TextLayout(width - 2);
        page.text(StyledLine.spread(Style.ACCENT.of(card.name()), card.badge().line(), page.width()))
                .gap();
        if (card instanceof Card.OfMission) {
            snapshot.contentOf(card)
                    .ifPresentOrElse(
                            content -> mission(page, content, snapshot.board()),
                            () -> page.field("Goal", StyledLine.of(DisplayText.line(card.title(), 500))));
        } else if (card instanceof Card.OfIssue issue) {
            IssuePage.write(page.field("Issue", StyledLine.of(card.title())), issue);
        } else {
            page.text(Style.RED, card.note());
        }
        var lines = new ArrayList<>(
                page.lines().subList(0, Math.min(height, page.lines().size())));
        if (page.lines().size() > height) {
            lines.set(height - 1, Style.DIM.of("… Enter shows the rest"));
        }
        return lines.stream().map(line -> StyledLine.of(" ", line)).toList();
    }

    private static void mission(TextLayout page, DetailContent content, Board board) {
        ApprovalView approval = content.work().approval();
        if (approval == null) {
            OverviewPage.write(page, content, board);
        } else {
            content.mission()
                    .reason()
                    .ifPresent(reason -> page.text(Style.YELLOW, reason).gap());
            ViewLayout.write(page, approval.lines());
        }
    }
}
