package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;

/** The Diff tab: the patch, a list of its files, and a search. On a wide screen the list is always beside the patch. */
final class DiffPane {
    private static final int WIDE = 120;
    private static final int ROWS_ABOVE_A_MATCH = 3;

    private final Pager pager = new Pager();
    private final DiffSearch search = new DiffSearch();
    private @Nullable DiffLayout layout;
    private @Nullable DiffContent laidOut;
    private int laidOutWidth;
    private int file;
    private int listRows = 1;
    private int searchStart;
    private Mode mode = Mode.READING;

    private enum Mode {
        READING,
        CHOOSING_A_FILE,
        TYPING_A_SEARCH
    }

    boolean hasFiles() {
        return layout != null && !layout.files().isEmpty();
    }

    List<StyledLine> render(DiffContent content, int width, int height) {
        int listWidth = width >= WIDE ? Math.min(48, width / 4) : 0;
        int patchWidth = listWidth == 0 ? width : width - listWidth - 1;
        DiffLayout shown = layOut(content, Math.max(1, patchWidth - 2));
        listRows = Math.max(1, height - 2);
        var patch = new ArrayList<>(List.of(position(shown, patchWidth)));
        patch.addAll(pager.show(shown.rows(), search::mark, patchWidth, height - 1));
        if (listWidth == 0 && mode != Mode.CHOOSING_A_FILE) {
            return patch;
        }
        var lines = new ArrayList<>(
                listWidth == 0
                        ? ViewParts.fill(list(shown, width), height - 1)
                        : ViewParts.beside(list(shown, listWidth), listWidth, patch, height - 1));
        lines.add(ViewParts.rule(width));
        return lines;
    }

    /** Empty while the keys have their usual meanings. */
    Optional<StyledLine> footer(int width) {
        if (mode == Mode.CHOOSING_A_FILE) {
            return Optional.of(ViewParts.keys(width, List.of("↓↑ choose a file", "Enter read it")));
        }
        if (mode == Mode.READING && search.words().isEmpty()) {
            return Optional.empty();
        }
        boolean typing = mode == Mode.TYPING_A_SEARCH;
        StyledLine field = StyledLine.of(
                " ",
                Style.ACCENT.of("/"),
                typing
                        ? ViewParts.field(search.words(), width / 3)
                        : StyledLine.of(search.words()).cut(width / 3),
                "  ",
                Style.YELLOW.of(search.position()),
                " ");
        return Optional.of(StyledLine.of(
                field,
                ViewParts.keys(
                        width - field.width(),
                        typing ? List.of("Enter keep", "Esc clear") : List.of("N previous", "n next", "Esc clear"))));
    }

    /** Returns whether the key was for this pane. */
    boolean press(KeyPress press) {
        DiffLayout shown = Objects.requireNonNull(layout);
        KeyAction key = press.key();
        switch (mode) {
            case READING -> {
                return read(key, shown);
            }
            case CHOOSING_A_FILE -> {
                goToFile(key.move(file, shown.files().size(), listRows), shown);
                mode = key.scrolls() ? mode : Mode.READING;
            }
            case TYPING_A_SEARCH -> {
                search.find(key == KeyAction.ESCAPE ? "" : press.edit(search.words()), shown, searchStart);
                goToRow(search.row().orElse(searchStart), search.row().isPresent() ? ROWS_ABOVE_A_MATCH : 0, shown);
                mode = key == KeyAction.ENTER || key == KeyAction.ESCAPE ? Mode.READING : mode;
            }
        }
        return true;
    }

    private boolean read(KeyAction key, DiffLayout shown) {
        switch (key) {
            case FILES -> mode = Mode.CHOOSING_A_FILE;
            case NEXT_FILE -> goToFile(Math.min(file + 1, shown.files().size() - 1), shown);
            case PREVIOUS_FILE -> goToFile(Math.max(file - 1, 0), shown);
            case FIND -> {
                mode = Mode.TYPING_A_SEARCH;
                searchStart = pager.top();
                search.find("", shown, 0);
            }
            case NEXT_MATCH, PREVIOUS_MATCH -> {
                search.step(key == KeyAction.NEXT_MATCH ? 1 : -1);
                search.row().ifPresent(row -> goToRow(row, ROWS_ABOVE_A_MATCH, shown));
            }
            case ESCAPE -> {
                boolean hadSearch = !search.words().isEmpty();
                search.find("", shown, 0);
                return hadSearch;
            }
            default -> {
                if (key.scrolls()) {
                    pager.press(key);
                    file = shown.fileAt(pager.top());
                }
                return key.scrolls();
            }
        }
        return true;
    }

    private void goToFile(int position, DiffLayout shown) {
        goToRow(shown.files().get(position).row(), 0, shown);
    }

    private void goToRow(int row, int rowsAbove, DiffLayout shown) {
        file = shown.fileAt(row);
        pager.scrollTo(row - rowsAbove);
    }

    /** A long diff is laid out once, not for each frame. When it changes, the reader keeps their place in their file. */
    private DiffLayout layOut(DiffContent content, int width) {
        DiffLayout old = layout;
        if (old != null && width == laidOutWidth && content.equals(laidOut)) {
            laidOut = content;
            return old;
        }
        var fresh = new DiffLayout(content, width);
        if (old != null && !old.files().isEmpty()) {
            DiffLayout.FileRow was = old.files().get(file);
            int row = fresh.files().stream()
                    .filter(now -> now.path().equals(was.path()))
                    .findFirst()
                    .map(DiffLayout.FileRow::row)
                    .orElse(0);
            goToRow(row, was.row() - pager.top(), fresh);
        }
        search.find(search.words(), fresh, pager.top());
        layout = fresh;
        laidOut = content;
        laidOutWidth = width;
        return fresh;
    }

    private StyledLine position(DiffLayout shown, int width) {
        String count = "file " + (file + 1) + " of " + shown.files().size();
        return shown.files().stream()
                .skip(file)
                .findFirst()
                .map(current -> ViewParts.header(
                        Style.DIM.of(endOf(current.path(), width - count.length() - 4)), Style.DIM.of(count), width))
                .orElse(StyledLine.BLANK);
    }

    private List<StyledLine> list(DiffLayout shown, int width) {
        List<DiffLayout.FileRow> files = shown.files();
        boolean anyUncommitted = files.stream().anyMatch(one -> !one.committed());
        var lines = new ArrayList<>(List.of(ViewParts.header(
                (mode == Mode.CHOOSING_A_FILE ? Style.ACCENT : Style.BOLD).of(DisplayText.count(files.size(), "file")),
                Style.YELLOW.of(anyUncommitted ? "* not committed" : ""),
                width)));
        int first = Math.max(0, Math.min(file - listRows / 2, files.size() - listRows));
        for (int i = first; i < Math.min(files.size(), first + listRows); i++) {
            DiffLayout.FileRow one = files.get(i);
            StyledLine size = StyledLine.of(one.committed() ? "" : Style.YELLOW.of(" *"), one.size());
            int room = width - size.width() - 2;
            lines.add(StyledLine.of(
                    i == file ? Style.ACCENT.of("▌") : " ",
                    (i == file ? Style.BOLD : Style.PLAIN)
                            .of(endOf(one.path(), room))
                            .pad(room),
                    size));
        }
        return lines;
    }

    /** The end of a path tells more than its start. */
    private static String endOf(String path, int most) {
        int length = path.codePointCount(0, path.length());
        return length <= most || most < 2 ? path : "…" + path.substring(path.offsetByCodePoints(0, length - most + 1));
    }
}
