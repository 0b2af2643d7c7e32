package sheldon.tui;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/** The five columns, and the selected card: in two lines under them, or in a pane beside them on a wide screen. */
final class BoardView implements View {
    private static final int NARROWEST_COLUMN = 16;
    private static final int SNAPSHOT_ROWS = 40;

    /** With fewer rows than this, all of them go to the cards. */
    private static final int TALL = 13;

    private static final int NARROWEST_PANE = 56;
    private static final List<Column> COLUMNS = List.of(Column.values());

    private final List<ColumnView> columns =
            COLUMNS.stream().map(ColumnView::new).toList();
    private Board board = new Board(Path.of(""), List.of());
    private int column = COLUMNS.indexOf(Column.PLANNING);
    private @Nullable String selected;
    private boolean movedByUser;
    private String filter = "";
    private boolean finding;
    private boolean hasPane;

    static List<StyledLine> snapshot(Board board, int width, Instant now) {
        var view = new BoardView();
        view.board = board;
        var lines = new ArrayList<>(List.of(header(board, width), StyledLine.BLANK));
        int columnsThatFit = columnsThatFit(width);
        for (int first = 0; first < view.columns.size(); first += columnsThatFit) {
            if (first > 0) {
                lines.add(StyledLine.BLANK);
            }
            lines.addAll(view.drawColumns(first, -1, width, SNAPSHOT_ROWS, now));
        }
        if (board.cards().isEmpty()) {
            lines.addAll(view.empty(width));
        }
        return lines;
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        board = frame.snapshot().board().matching(filter);
        followSelection();
        int width = frame.width();
        int forColumns = COLUMNS.size() * NARROWEST_COLUMN;
        hasPane = width >= forColumns + NARROWEST_PANE
                && frame.height() >= TALL
                && !frame.snapshot().board().cards().isEmpty();
        var lines = new ArrayList<>(List.of(header(frame.snapshot().board(), width)));
        int height = frame.height() - 1;
        if (hasPane) {
            int left = Math.min(width - NARROWEST_PANE, width * 3 / 5) / COLUMNS.size() * COLUMNS.size();
            lines.add(StyledLine.BLANK);
            List<StyledLine> pane = card().map(
                            card -> PreviewPane.render(card, frame.snapshot(), width - left - 1, height - 2))
                    .orElse(List.of());
            lines.addAll(ViewParts.beside(cards(left, height - 2, frame.now()), left, pane, height - 2));
            lines.add(ViewParts.rule(width));
        } else if (frame.height() >= TALL) {
            List<StyledLine> preview = preview(width);
            lines.add(neighbours(firstColumn(width) - 1, firstColumn(width) + columnsThatFit(width), width));
            lines.addAll(cards(width, height - 1 - preview.size(), frame.now()));
            lines.addAll(preview);
        } else {
            lines.addAll(cards(width, height, frame.now()));
        }
        return lines;
    }

    @Override
    public Optional<BoardSnapshot.Focus> focus() {
        return card().filter(card -> hasPane && card instanceof Card.OfMission)
                .map(card -> new BoardSnapshot.Focus(card.key(), false));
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
        return ViewParts.keys(
                width,
                card(),
                "←↓↑→ move",
                "/ find",
                card().filter(BoardView::mayHaveDiff).isPresent() ? "d diff" : "",
                "Enter open");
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
            movedByUser = false;
        } else if (key == KeyAction.FIND) {
            finding = true;
        } else {
            movedByUser = true;
            column = key.cycle(column, columns.size());
            columns.get(column).press(key, board);
            selected = card().map(Card::key).orElse(null);
            return Reply.PASSED;
        }
        return Reply.TAKEN;
    }

    @Override
    public Optional<Card> card() {
        return columns.get(column).marked(board);
    }

    /** The selection stays on its card wherever that moves, so that a key never acts on a neighbour. */
    private void followSelection() {
        Optional<Card> card = Optional.ofNullable(selected).flatMap(board::find);
        if (card.isEmpty() && !movedByUser) {
            card = board.cards().stream().min(Comparator.comparingInt(BoardView::urgency));
        }
        card.ifPresent(found -> {
            column = COLUMNS.indexOf(found.column());
            columns.get(column).mark(board.in(found.column()).indexOf(found));
        });
        selected = card().map(Card::key).orElse(null);
    }

    private List<StyledLine> cards(int width, int height, Instant now) {
        var lines = new ArrayList<>(drawColumns(firstColumn(width), column, width, height, now));
        if (board.cards().isEmpty()) {
            lines.addAll(empty(width));
        }
        return ViewParts.fill(lines, height);
    }

    private int firstColumn(int width) {
        int shown = columnsThatFit(width);
        return Math.max(0, Math.min(column - shown / 2, columns.size() - shown));
    }

    private static int urgency(Card card) {
        return card.badge() == Badge.REVIEW || card.badge() == Badge.HELD
                ? 0
                : card.column() == Column.DONE || card.column() == Column.PROPOSED ? 2 : 1;
    }

    private static boolean mayHaveDiff(Card card) {
        return card instanceof Card.OfMission && card.column() != Column.PLANNING;
    }

    private static int columnsThatFit(int width) {
        return Math.max(1, Math.min(COLUMNS.size(), width / NARROWEST_COLUMN));
    }

    private List<StyledLine> drawColumns(int first, int marked, int width, int height, Instant now) {
        int each = width / columnsThatFit(width);
        List<List<StyledLine>> drawn = IntStream.range(first, Math.min(columns.size(), first + columnsThatFit(width)))
                .mapToObj(i -> columns.get(i).render(board, i == marked, each, height, now))
                .toList();
        int rows = drawn.stream().mapToInt(List::size).max().orElse(0);
        return IntStream.range(0, rows)
                .mapToObj(row -> StyledLine.of(drawn.stream()
                        .map(cells -> (row < cells.size() ? cells.get(row) : StyledLine.BLANK).pad(each))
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
        long held = board.cards().stream()
                .filter(card -> card.badge() == Badge.HELD)
                .count();
        int damaged = board.problems().size();
        StyledLine counts = StyledLine.of(
                damaged == 0 ? "" : Style.RED.of("! " + damaged + " damaged  "),
                review == 0 ? "" : Style.YELLOW.of("◆ " + review + " to approve  "),
                held == 0 ? "" : Style.YELLOW.of("◆ " + held + " to accept  "),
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
