package sheldon.tui;

import java.util.List;
import sheldon.mission.view.ViewLine;

/** Colours and wraps the lines of a view. */
final class ViewLayout {
    private ViewLayout() {}

    static TextLayout write(TextLayout page, List<ViewLine> lines) {
        for (ViewLine line : lines) {
            StyledLine label = Style.DIM.of(line.label());
            switch (line.kind()) {
                case HEADING -> page.text(Style.BOLD.of(line.text()));
                case ITEM ->
                    page.hang(
                            StyledLine.of("  "),
                            StyledLine.of(Style.BOLD.of(line.label().stripLeading()), line.text()));
                case PROSE -> page.hang(label, StyledLine.of(line.text()));
                case NOTE -> page.hang(label, Style.DIM.of(line.text()));
                case WARNING -> page.hang(Style.YELLOW.of(line.label()), Style.YELLOW.of(line.text()));
                case ERROR -> page.hang(Style.RED.of(line.label()), Style.RED.of(line.text()));
                case COMMAND -> page.code(label, Style.CYAN.of(line.text()));
                case CODE -> page.code(label, StyledLine.of(line.text()));
                case ADDED -> page.code(Style.GREEN.of(line.label()), Style.GREEN.of(line.text()));
                case REMOVED -> page.code(Style.RED.of(line.label()), Style.RED.of(line.text()));
            }
        }
        return page;
    }
}
