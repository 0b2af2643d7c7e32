package sheldon.tui;

import java.util.function.IntSupplier;

/**
 * One press of a key.
 *
 * @param text what it types into a field; empty for a key such as an arrow
 */
record KeyPress(KeyAction key, String text) {
    private static final int ESCAPE = 27;
    private static final String PASTE_START = "200~";
    private static final String PASTE_END = "\033[201~";

    /** Decodes a press from its first character and those that follow at once; a negative one means no more. */
    static KeyPress read(int first, IntSupplier next) {
        if (first == ESCAPE) {
            return sequence(next);
        }
        String text = Character.toString(first);
        if (Character.isHighSurrogate((char) first)) {
            int low = next.getAsInt();
            text = low < 0 ? "" : text + (char) low;
        }
        return new KeyPress(plain(first), Character.isISOControl(first) ? "" : text);
    }

    /** What a field holds after this press. */
    String edit(String field) {
        return key == KeyAction.ERASE && !field.isEmpty()
                ? field.substring(0, field.offsetByCodePoints(field.length(), -1))
                : field + text;
    }

    private static KeyAction plain(int character) {
        return switch (character) {
            case 'k' -> KeyAction.UP;
            case 'j' -> KeyAction.DOWN;
            case 'h' -> KeyAction.LEFT;
            case 'l', '\t' -> KeyAction.RIGHT;
            case 'b' -> KeyAction.PAGE_UP;
            case ' ' -> KeyAction.PAGE_DOWN;
            case 'g' -> KeyAction.HOME;
            case 'G' -> KeyAction.END;
            case '\r', '\n' -> KeyAction.ENTER;
            case '\b', 0x7f -> KeyAction.ERASE;
            case '/' -> KeyAction.FIND;
            case 'n' -> KeyAction.NEXT_MATCH;
            case 'N' -> KeyAction.PREVIOUS_MATCH;
            case 'f' -> KeyAction.FILES;
            case ']' -> KeyAction.NEXT_FILE;
            case '[' -> KeyAction.PREVIOUS_FILE;
            case 'd' -> KeyAction.DIFF;
            case 'o' -> KeyAction.REVIEW_PAGE;
            case 'm' -> KeyAction.MERGE;
            case 'r' -> KeyAction.REVISE;
            case 'p' -> KeyAction.PROMOTE;
            case 'a' -> KeyAction.APPROVE;
            case 'x' -> KeyAction.ABORT;
            case '?' -> KeyAction.HELP;
            case 'q' -> KeyAction.QUIT;
            case '\f' -> KeyAction.REDRAW;
            default -> KeyAction.OTHER;
        };
    }

    /** Reads a sequence to its end, known or not, so that its tail is never taken for commands. */
    private static KeyPress sequence(IntSupplier next) {
        int kind = next.getAsInt();
        while (kind == ESCAPE) {
            kind = next.getAsInt();
        }
        if (kind != '[' && kind != 'O') {
            return new KeyPress(kind < 0 ? KeyAction.ESCAPE : KeyAction.OTHER, "");
        }
        var body = new StringBuilder();
        int character;
        do {
            character = next.getAsInt();
            body.append((char) character);
        } while (character >= ' ' && character < '@');
        return body.toString().equals(PASTE_START) ? pasted(next) : new KeyPress(named(body.toString()), "");
    }

    /** Pasted text is one press, so that its letters are never commands and its line ends submit nothing. */
    private static KeyPress pasted(IntSupplier next) {
        var text = new StringBuilder();
        for (int character = next.getAsInt(); character >= 0; character = next.getAsInt()) {
            text.append((char) character);
            int end = text.indexOf(PASTE_END, Math.max(0, text.length() - PASTE_END.length()));
            if (end >= 0) {
                text.setLength(end);
                break;
            }
        }
        return new KeyPress(KeyAction.OTHER, text.toString().replaceAll("\r\n?", "\n"));
    }

    private static KeyAction named(String sequence) {
        return switch (sequence) {
            case "A" -> KeyAction.UP;
            case "B" -> KeyAction.DOWN;
            case "C" -> KeyAction.RIGHT;
            case "D", "Z" -> KeyAction.LEFT;
            case "5~" -> KeyAction.PAGE_UP;
            case "6~" -> KeyAction.PAGE_DOWN;
            case "H", "1~", "7~" -> KeyAction.HOME;
            case "F", "4~", "8~" -> KeyAction.END;
            default -> KeyAction.OTHER;
        };
    }
}
