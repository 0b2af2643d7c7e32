package sheldon.io;

import java.util.regex.Pattern;

/** Removes what programs print to colour their output or to redraw a line. */
public final class TerminalCodes {
    /** Colours, moves and erasures within a line or to the line above, the cursor's visibility, links, and tput's reset. */
    private static final Pattern DECORATION = Pattern.compile(
            "\033(?:\\[[0-9;:]*+[mKGAD]|\\[\\?25[hl]|\\]8;[^\007\033\n]*+(?:\007|\033\\\\)|\\(B)|\r++(?=\n)");

    private TerminalCodes() {}

    public static String strip(String output) {
        return output.indexOf('\033') < 0 && output.indexOf('\r') < 0
                ? output
                : DECORATION.matcher(output).replaceAll("");
    }
}
