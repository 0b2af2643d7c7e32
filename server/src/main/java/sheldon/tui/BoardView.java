package sheldon.tui;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/** The five columns, and under them what there is to say about the selected card. */
final class BoardView implements View {
    private static final int NARROWEST_LANE = 16;
    private static final int SNAPSHOT_ROWS = 40;

    /** With fewer rows than this, all of them go to the cards. */
    private static final int TALL = 13;

    private static final List<Column> COLUMNS = List.of(Column.values());

    private final List<ColumnView> lanes = COLUMNS.stream().map(ColumnView::new).toList();
    private Board board = new Board(Path.of(""), List.of());
    private int column = COLUMNS.indexOf(Column.PLANNING);
    private @Nullable String selected;
    private boolean steered;
    private String filter = "";
    private boolean finding;

    static List<StyledLine> snapshot(Board board, int width, Instant now) {
        var view = new BoardView();
        view.board = board;
        var lines = new ArrayList<>(List.of(header(board, width), StyledLine.BLANK));
        int across = across(width);
        for (int first = 0; first < view.lanes.size(); first += across) {
            if (first > 0) {
                lines.add(StyledLine.BLANK);
            }
            lines.addAll(view.lanes(first, -1, width, SNAPSHOT_ROWS, now));
        }
        if (board.cards().isEmpty()) {
            lines.addAll(view.empty(width));
        }
        return lines;
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        board = frame.sight().board().matching(filter);
        follow();
        int width = frame.width();
        boolean tall = frame.height() >= TALL;
        var lines = new ArrayList<StyledLine>();
        lines.add(header(frame.sight().board(), width));
        int across = across(width);
        int first = Math.max(0, Math.min(column - across / 2, lanes.size() - across));
        if (tall) {
            lines.add(neighbours(first - 1, first + across, width));
        }
        List<StyledLine> preview = tall ? preview(width) : List.of();
        int room = frame.height() - preview.size();
        lines.addAll(lanes(first, column, width, room - lines.size(), frame.now()));
        if (board.cards().isEmpty()) {
            lines.addAll(empty(width));
        }
        return Stream.concat(ViewParts.fill(lines, room).stream(), preview.stream())
                .toList();
    }

    @Override
    public StyledLine footer(int width) {
        if (finding || !filter.isEmpty()) {
            StyledLine found = StyledLine.of(
                    " ",
                    Style.ACCENT.of("/"),
                    finding
                            ? ViewParts.field(filter, width / 2)
                            : StyledLine.of(filter).cut(width / 3),
                    " ");
            int rest = width - found.width();
            return StyledLine.of(
                    found,
                    finding
                            ? ViewParts.keys(rest, List.of("Enter keep", "Esc clear"))
                            : ViewParts.keys(rest, card(), "Enter open", "Esc clear"));
        }
        return ViewParts.keys(width, card(), "←↓↑→ move", "/ find", "Enter open");
    }

    @Override
    public Reply press(KeyPress press) {
        KeyAction key = press.key();
        if (key == KeyAction.ESCAPE) {
            finding = false;
            filter = "";
        } else if (finding && (!press.text().isEmpty() || key == KeyAction.ERASE || key == KeyAction.ENTER)) {
            finding = key != KeyAction.ENTER;
            filter = press.edit(filter);
            steered = false;
        } else if (key == KeyAction.FIND) {
            finding = true;
        } else {
            steered = true;
            column = key.turn(column, lanes.size());
            lanes.get(column).press(key, board);
            selected = card().map(Card::key).orElse(null);
            return Reply.PASSED;
        }
        return Reply.TAKEN;
    }

    @Override
    public Optional<Card> card() {
        return lanes.get(column).marked(board);
    }

    /** The selection stays on its card wherever that moves, so that a key never lands on a neighbour. */
    private void follow() {
        Optional<Card> card = Optional.ofNullable(selected).flatMap(board::find);
        if (card.isEmpty() && !steered) {
            card = board.cards().stream().min(Comparator.comparingInt(BoardView::urgency));
        }
        card.ifPresent(found -> {
            column = COLUMNS.indexOf(found.column());
            lanes.get(column).mark(board.in(found.column()).indexOf(found));
        });
        selected = card().map(Card::key).orElse(null);
    }

    private static int urgency(Card card) {
        return card.badge() == Badge.REVIEW
                ? 0
                : card.column() == Column.DONE || card.column() == Column.PROPOSED ? 2 : 1;
    }

    private static int across(int width) {
        return Math.max(1, Math.min(COLUMNS.size(), width / NARROWEST_LANE));
    }

    private List<StyledLine> lanes(int first, int marked, int width, int height, Instant now) {
        int each = width / across(width);
        List<List<StyledLine>> drawn = IntStream.range(first, Math.min(lanes.size(), first + across(width)))
                .mapToObj(i -> lanes.get(i).render(board, i == marked, each, height, now))
                .toList();
        int rows = drawn.stream().mapToInt(List::size).max().orElse(0);
        return IntStream.range(0, rows)
                .mapToObj(row -> StyledLine.of(drawn.stream()
                        .map(lane -> (row < lane.size() ? lane.get(row) : StyledLine.BLANK).pad(each))
                        .toArray()))
                .toList();
    }

    /** The nearest column that is out of sight on each side. */
    private static StyledLine neighbours(int left, int right, int width) {
        return ViewParts.header(
                Style.DIM.of(left < 0 ? "" : "‹ " + COLUMNS.get(left).title),
                Style.DIM.of(right < COLUMNS.size() ? COLUMNS.get(right).title + " ›" : ""),
                width);
    }

    private static StyledLine header(Board board, int width) {
        long active = board.cards().stream()
                .filter(card -> card instanceof Card.OfMission && card.column() != Column.DONE)
                .count();
        long review = board.cards().stream()
                .filter(card -> card instanceof Card.OfMission shown && shown.awaitsApproval())
                .count();
        int damaged = board.problems().size();
        StyledLine counts = StyledLine.of(
                damaged == 0 ? "" : Style.RED.of("! " + damaged + " damaged  "),
                review == 0 ? "" : Style.YELLOW.of("◆ " + review + " to approve  "),
                Style.DIM.of(active + " active"));
        StyledLine title = StyledLine.of(
                Style.ACCENT.of("Mission Control"),
                "  ",
                StyledLine.of(Objects.toString(board.root().getFileName(), "/"))
                        .cut(Math.max(12, width - counts.width() - 21)));
        return ViewParts.header(title, counts, width);
    }

    private List<StyledLine> preview(int width) {
        Optional<Card> card = card();
        return List.of(
                ViewParts.rule(width),
                card.map(shown -> StyledLine.of(
                                " ",
                                Style.CYAN.of(shown.name()),
                                "  ",
                                Style.BOLD.of(DisplayText.line(shown.title(), 500))))
                        .orElse(StyledLine.BLANK)
                        .cut(width - 1),
                card.map(shown -> StyledLine.of(
                                " ",
                                (shown.badge() == Badge.DAMAGED ? Style.RED : Style.PLAIN)
                                        .of(DisplayText.line(shown.note(), 500))))
                        .orElse(StyledLine.BLANK)
                        .cut(width - 1));
    }

    private List<StyledLine> empty(int width) {
        String hint = filter.isEmpty()
                ? "No missions yet. Start one in Claude Code with /sheldon:mission-new."
                : "Nothing matches.";
        return new TextLayout(width - 1)
                .text(StyledLine.BLANK)
                .hang(StyledLine.of(" "), Style.DIM.of(hint))
                .lines();
    }
}
