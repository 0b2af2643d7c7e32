package sheldon.mission.view;

import java.util.List;
import java.util.stream.Collectors;
import sheldon.io.DisplayText;

/**
 * One line of a view. Its text may be a model's, so it has no line break and no control character, and stands behind a label: it cannot pass for a line of Sheldon's.
 */
public record ViewLine(Kind kind, String label, String text) {
    public static final ViewLine BLANK = new ViewLine(Kind.PROSE, "", "");

    /** How a front end should show the line. In {@code COMMAND}, {@code CODE}, {@code ADDED} and {@code REMOVED}, every space counts. */
    public enum Kind {
        HEADING,
        /** The label names an assertion or another thing that runs. */
        ITEM,
        PROSE,
        NOTE,
        COMMAND,
        CODE,
        ADDED,
        REMOVED,
        WARNING,
        ERROR
    }

    public ViewLine {
        label = DisplayText.visible(label).replace('\n', ' ');
        text = DisplayText.visible(text).replace('\n', ' ');
    }

    public static String plain(List<ViewLine> lines) {
        return lines.stream()
                .map(line -> (line.label + line.text).stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
