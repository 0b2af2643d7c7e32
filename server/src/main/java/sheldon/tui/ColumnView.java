package sheldon.tui;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.io.DisplayText;
import sheldon.mission.state.ShortIds;

/** One column of the board: its cards, which of them is marked, and how far it is scrolled. */
final class ColumnView {
    /** From this width on, a title needs fewer rows and the id fits beside the badge. */
    private static final int WIDE = 26;

    private final Column column;
    private int index;
    private int top;
    private int shown = 1;

    ColumnView(Column column) {
        this.column = column;
    }

    Optional<Card> marked(Board board) {
        press(KeyAction.OTHER, board);
        return board.in(column).stream().skip(index).findFirst();
    }

    void mark(int position) {
        index = position;
    }

    void press(KeyAction key, Board board) {
        index = key.move(index, board.in(column).size(), shown);
    }

    /** The heading, its rule and the cards that fit. The first cell of each row is for the selection's bar. */
    List<StyledLine> render(Board board, boolean selected, int width, int height, Instant now) {
        List<Card> cards = board.in(column);
        press(KeyAction.OTHER, board);
        int inner = Math.max(1, width - 2);
        var lines = new ArrayList<StyledLine>();
        lines.add(StyledLine.of(" ", heading(cards, selected).cut(inner + 1)));
        lines.add(StyledLine.of(" ", selected ? Style.ACCENT.of("━".repeat(inner)) : Style.DIM.of("─".repeat(inner))));
        if (cards.isEmpty()) {
            return lines;
        }
        // The last row is kept for the count of cards out of sight.
        int room = height - lines.size() - 1;
        top = Math.max(
                earliest(cards, index, inner, room, now),
                Math.min(Math.min(top, index), earliest(cards, cards.size() - 1, inner, room, now)));
        int next = top;
        for (int used = 0; next < cards.size(); next++) {
            boolean marked = selected && next == index;
            List<StyledLine> card = card(cards.get(next), marked, inner, now);
            if (next > top && used + card.size() > room) {
                break;
            }
            card.forEach(line -> lines.add(StyledLine.of(marked ? Style.ACCENT.of("▌") : " ", line)));
            lines.add(StyledLine.BLANK);
            used += card.size() + 1;
        }
        lines.remove(lines.size() - 1);
        shown = next - top;
        if (shown == cards.size()) {
            return lines;
        }
        String more =
                (top > 0 ? " ↑ " + top : "") + (next < cards.size() ? " ↓ " + (cards.size() - next) : "") + " more";
        return Stream.concat(
                        ViewParts.fill(lines, height - 1).stream(),
                        Stream.of(Style.DIM.of(more.length() > width ? more.replace(" more", "") : more)))
                .toList();
    }

    /** The first card from which the given one is still in sight. */
    private static int earliest(List<Card> cards, int last, int width, int room, Instant now) {
        int first = last;
        int used = card(cards.get(last), false, width, now).size();
        while (first > 0) {
            used += card(cards.get(first - 1), false, width, now).size() + 1;
            if (used > room) {
                break;
            }
            first--;
        }
        return first;
    }

    private StyledLine heading(List<Card> cards, boolean selected) {
        long aborted =
                cards.stream().filter(card -> card.badge() == Badge.ABORTED).count();
        return StyledLine.of(
                (selected ? Style.ACCENT : Style.BOLD).of(column.title),
                Style.DIM.of(" " + (cards.size() - aborted)),
                aborted == 0 ? "" : Style.RED.of(" ✗" + aborted));
    }

    private static List<StyledLine> card(Card card, boolean marked, int width, Instant now) {
        int most = width < WIDE ? 3 : 2;
        Style style = marked ? Style.BOLD : card.badge() == Badge.ABORTED ? Style.DIM : Style.PLAIN;
        List<StyledLine> title = new TextLayout(width)
                .text(style.of(DisplayText.line(card.title(), 300)))
                .lines();
        var lines = new ArrayList<>(title.subList(0, Math.min(most, title.size())));
        if (title.size() > most) {
            lines.set(
                    most - 1,
                    StyledLine.of(title.get(most - 1), Style.DIM.of("…")).cut(width));
        }
        // Half an id would name the wrong mission, so a long one needs more room.
        boolean named = width >= WIDE + card.name().length() - ShortIds.SHORTEST;
        String aside = card instanceof Card.OfMission shown
                ? (age(shown.mission().updatedAt(), now) + (named ? "  " + card.name() : "")).strip()
                : card instanceof Card.OfIssue ? card.name() : "";
        lines.add(StyledLine.spread(ViewParts.badge(card, now), Style.DIM.of(aside), width));
        return lines;
    }

    private static String age(Instant then, Instant now) {
        Duration age = Duration.between(then, now);
        return age.toDays() > 0
                ? age.toDays() + "d"
                : age.toHours() > 0 ? age.toHours() + "h" : age.toMinutes() > 0 ? age.toMinutes() + "m" : "";
    }
}
