package sheldon.cli;

import java.util.List;
import sheldon.cli.Console.Style;
import sheldon.mission.view.ViewLine;

/** Colours the lines of a view. */
final class ViewPrinter {
    private ViewPrinter() {}

    static void print(Console console, List<ViewLine> lines) {
        lines.forEach(line -> console.print(
                labelStyle(line.kind()).of(line.label()), textStyle(line.kind()).of(line.text())));
    }

    private static Style labelStyle(ViewLine.Kind kind) {
        return switch (kind) {
            case ITEM -> Style.BOLD;
            case ADDED, REMOVED, WARNING, ERROR -> textStyle(kind);
            default -> Style.DIM;
        };
    }

    private static Style textStyle(ViewLine.Kind kind) {
        return switch (kind) {
            case HEADING -> Style.BOLD;
            case COMMAND -> Style.CYAN;
            case ADDED -> Style.GREEN;
            case REMOVED, ERROR -> Style.RED;
            case WARNING -> Style.YELLOW;
            case NOTE -> Style.DIM;
            case ITEM, PROSE, CODE -> Style.PLAIN;
        };
    }
}
