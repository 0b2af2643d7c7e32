package sheldon.tui;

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
    APPROVE,
    ABORT,
    HELP,
    QUIT,
    REDRAW,
    OTHER;

    /** Where this key takes a position among so many, of which a page shows at once. */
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

    /** The same for tabs and columns, which go round. */
    int turn(int position, int count) {
        return Math.floorMod(position + (this == RIGHT ? 1 : this == LEFT ? -1 : 0), count);
    }
}
