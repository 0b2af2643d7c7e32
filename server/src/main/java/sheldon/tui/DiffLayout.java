package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import sheldon.mission.view.DiffPage;
import sheldon.mission.view.FilePatch;

/** A diff laid out in a width, with the row at which each file and each line starts. */
final class DiffLayout {
    private static final int NUMBER_WIDTH = 5;

    private final TextLayout page;
    private final List<FileRow> files = new ArrayList<>();
    private final List<LineRow> lines = new ArrayList<>();

    /** A file of the diff, and the row of its title. */
    record FileRow(String path, long added, long removed, boolean committed, int row) {
        StyledLine size() {
            return StyledLine.of(
                    added == 0 ? "" : Style.GREEN.of(" +" + added), removed == 0 ? "" : Style.RED.of(" -" + removed));
        }
    }

    /** A search goes by whole lines, so that it also finds what is wrapped over two rows. */
    private record LineRow(String text, int row) {}

    DiffLayout(DiffContent content, int width) {
        page = new TextLayout(width);
        add(content.committed(), true);
        add(content.uncommitted(), false);
    }

    List<StyledLine> rows() {
        return page.lines();
    }

    List<FileRow> files() {
        return files;
    }

    /** The position in {@link #files} of the file that a row belongs to. */
    int fileAt(int row) {
        return Math.max(
                0, (int) files.stream().filter(file -> file.row() <= row).count() - 1);
    }

    List<Integer> rowsMatching(Pattern pattern) {
        return lines.stream()
                .filter(line -> pattern.matcher(line.text()).find())
                .map(LineRow::row)
                .toList();
    }

    private void add(DiffPage diff, boolean committed) {
        for (FilePatch patch : FilePatch.parse(diff.text())) {
            int row = page.gap().lines().size();
            var file = new FileRow(
                    patch.path(),
                    patch.count(FilePatch.Kind.ADDED),
                    patch.count(FilePatch.Kind.REMOVED),
                    committed,
                    row);
            files.add(file);
            lines.add(new LineRow(file.path(), row));
            StyledLine title = StyledLine.of(
                    Style.BOLD.of(file.path()), file.size(), committed ? "" : Style.YELLOW.of("  not committed"), " ");
            page.code(
                    Style.DIM.of("── "),
                    StyledLine.of(title, Style.DIM.of("─".repeat(Math.max(0, page.width() - title.width() - 3)))));
            patch.lines().stream().filter(line -> !line.onlyNamesTheFile()).forEach(this::add);
        }
        if (diff.hasMore()) {
            page.gap()
                    .text(
                            Style.YELLOW,
                            committed
                                    ? "The diff is cut here. `sheldon diff` prints all of it."
                                    : "There are more uncommitted changes than these.");
        }
    }

    private void add(FilePatch.Line line) {
        Style style = switch (line.kind()) {
            case HEADER -> Style.DIM;
            case HUNK -> Style.CYAN;
            case ADDED -> Style.GREEN;
            case REMOVED -> Style.RED;
            case CONTEXT -> Style.PLAIN;
        };
        lines.add(new LineRow(line.text(), page.lines().size()));
        String number = String.format(
                Locale.ROOT, "%" + (NUMBER_WIDTH - 1) + "s ", line.number() == 0 ? "" : String.valueOf(line.number()));
        page.code(Style.DIM.of(number), style.of(line.text()));
    }
}
