package sheldon.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.cli.Console.Style;
import sheldon.contract.Config;
import sheldon.mission.state.Phase;
import sheldon.proof.CheckResult;
import sheldon.proof.Colour;

/** The pieces that the mission commands print alike. */
final class MissionPrinter {
    /** A check that passed in someone's checkout may have leaned on files that git ignores. */
    static final String NO_SETUP =
            "No setup ran, and the scratch worktree has only tracked files. If a check needs more, add --setup 'npm ci' or the like, or put `setup` in "
                    + Config.PATH;

    private MissionPrinter() {}

    static Style style(Phase phase) {
        return switch (phase) {
            case DONE -> Style.GREEN;
            case REJECTED -> Style.RED;
            case ABORTED -> Style.DIM;
            case CONTRACT_REVIEW -> Style.YELLOW;
            default -> Style.CYAN;
        };
    }

    /** The colour's name, always as wide; a dash for a check that has not run. */
    static Console.Span colour(@Nullable Colour colour) {
        Style style = colour == Colour.RED ? Style.RED : colour == Colour.GREEN ? Style.GREEN : Style.DIM;
        return style.of(
                pad(Objects.toString(colour, "-"), Colour.MANUAL.toString().length()));
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    /** A heading and a text under it; nothing where there is no text. */
    static void section(Console console, String heading, @Nullable String text) {
        if (text != null && !text.isBlank()) {
            console.print();
            console.print(Style.BOLD.of(heading));
            marked(console, "  ", text.stripTrailing());
        }
    }

    /** Each line stands behind the mark, so that none can pass for Sheldon's own. */
    static void marked(Console console, String mark, String text) {
        text.lines().forEach(line -> console.print(Style.DIM.of(line.isEmpty() ? mark.stripTrailing() : mark), line));
    }

    /** One line for a result; a red one also has its command and the end of its output. */
    static void result(Console console, CheckResult result) {
        console.print(
                "  ",
                colour(result.colour()),
                " ",
                result.id(),
                Style.DIM.of(
                        result.isRed() ? ": " + result.cause() + (result.isBlocking() ? "" : ", only a warning") : ""));
        if (result.isRed()) {
            marked(console, "         $ ", Objects.requireNonNull(result.check()));
            marked(console, "         | ", result.output());
        }
    }
}
