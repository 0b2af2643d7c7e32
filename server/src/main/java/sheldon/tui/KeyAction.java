package sheldon.tui;

import java.util.EnumSet;

/** What a key means. */
enum KeyAction {
    UP,
    DOWN,
    LEFT,
    RIGHT,
    PAGE_UP,
    PAGE_DOWN,
    HOME,
    END,
    ENTER,
    ESCAPE,
    ERASE,
    FIND,
    NEXT_MATCH,
    PREVIOUS_MATCH,
    FILES,
    NEXT_FILE,
    PREVIOUS_FILE,
    DIFF,
    REVIEW_PAGE,
    APPROVE,
    MERGE,
    REVISE,
    PROMOTE,
    ABORT,
    HELP,
    QUIT,
    REDRAW,
    OTHER;

    boolean scrolls() {
        return EnumSet.of(UP, DOWN, PAGE_UP, PAGE_DOWN, HOME, END).contains(this);
    }

    /** The new position in a list of {@code count} items, of which {@code page} are on the screen. */
    int move(int position, int count, int page) {
        int wanted = switch (this) {
            case UP -> position - 1;
            case DOWN -> position + 1;
            case PAGE_UP -> position - Math.max(1, page);
            case PAGE_DOWN -> position + Math.max(1, page);
            case HOME -> 0;
            case END -> count;
            default -> position;
        };
        return Math.max(0, Math.min(wanted, count - 1));
    }

    /** The new position among tabs or columns. After the last comes the first. */
    int cycle(int position, int count) {
        return Math.floorMod(position + (this == RIGHT ? 1 : this == LEFT ? -1 : 0), count);
    }
}
