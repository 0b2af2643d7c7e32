package sheldon.tui;

import java.util.function.IntSupplier;

/**
 * One press of a key.
 *
 * @param text what it types into a field; empty for a key such as an arrow
 */
record Press(Key key, String text) {
    private static final int ESCAPE = 27;

    /** Decodes a press from its first character and those that follow at once; a negative one means no more. */
    static Press read(int first, IntSupplier next) {
        if (first == ESCAPE) {
            return new Press(sequence(next), "");
        }
        String text = Character.toString(first);
        if (Character.isHighSurrogate((char) first)) {
            int low = next.getAsInt();
            text = low < 0 ? "" : text + (char) low;
        }
        return new Press(plain(first), Character.isISOControl(first) ? "" : text);
    }

    /** What a field holds after this press. */
    String edit(String field) {
        return key == Key.ERASE && !field.isEmpty()
                ? field.substring(0, field.offsetByCodePoints(field.length(), -1))
                : field + text;
    }

    private static Key plain(int character) {
        return switch (character) {
            case 'k' -> Key.UP;
            case 'j' -> Key.DOWN;
            case 'h' -> Key.LEFT;
            case 'l', '\t' -> Key.RIGHT;
            case 'b' -> Key.PAGE_UP;
            case ' ' -> Key.PAGE_DOWN;
            case 'g' -> Key.HOME;
            case 'G' -> Key.END;
            case '\r', '\n' -> Key.ENTER;
            case '\b', 0x7f -> Key.ERASE;
            case '/' -> Key.FIND;
            case 'a' -> Key.APPROVE;
            case 'x' -> Key.ABORT;
            case '?' -> Key.HELP;
            case 'q' -> Key.QUIT;
            case '\f' -> Key.REDRAW;
            default -> Key.OTHER;
        };
    }

    /** Reads a sequence to its end, known or not, so that its tail is never taken for commands. */
    private static Key sequence(IntSupplier next) {
        int kind = next.getAsInt();
        while (kind == ESCAPE) {
            kind = next.getAsInt();
        }
        if (kind != '[' && kind != 'O') {
            return kind < 0 ? Key.ESCAPE : Key.OTHER;
        }
        var body = new StringBuilder();
        int character;
        do {
            character = next.getAsInt();
            body.append((char) character);
        } while (character >= ' ' && character < '@');
        return switch (body.toString()) {
            case "A" -> Key.UP;
            case "B" -> Key.DOWN;
            case "C" -> Key.RIGHT;
            case "D", "Z" -> Key.LEFT;
            case "5~" -> Key.PAGE_UP;
            case "6~" -> Key.PAGE_DOWN;
            case "H", "1~", "7~" -> Key.HOME;
            case "F", "4~", "8~" -> Key.END;
            default -> Key.OTHER;
        };
    }
}
