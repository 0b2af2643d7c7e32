package sheldon.tui;

import java.util.List;

/** The terminal's own sixteen colours, so that the user's theme decides how they look. */
enum Style {
    PLAIN(""),
    BOLD("1"),
    DIM("2"),
    RED("31"),
    GREEN("32"),
    YELLOW("33"),
    CYAN("36"),
    ACCENT("1;36"),
    FOUND("7");

    private final String code;

    Style(String code) {
        this.code = code;
    }

    StyledLine of(String text) {
        return new StyledLine(List.of(new StyledLine.Span(this, text)));
    }

    String paint(String text) {
        return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
    }
}
