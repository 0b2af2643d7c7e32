package sheldon.tui;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A window on a page, with a rule under it, and a scroll bar when the page is longer. */
final class Pager {
    private int top;
    private int length;
    private int height;

    List<StyledLine> show(List<StyledLine> page, int width, int rows) {
        return show(page, (line, row) -> line, width, rows);
    }

    /** The marker may change each row that is on the screen. */
    List<StyledLine> show(
            List<StyledLine> page, BiFunction<StyledLine, Integer, StyledLine> marker, int width, int rows) {
        length = page.size();
        height = Math.max(0, rows - 1);
        press(KeyAction.OTHER);
        List<StyledLine> window = ViewParts.fill(
                IntStream.range(top, bottom())
                        .mapToObj(row -> marker.apply(page.get(row), row))
                        .toList(),
                height);
        int thumb = Math.max(1, height * height / Math.max(1, length));
        int thumbTop = length > height ? top * (height - thumb) / (length - height) : 0;
        Stream<StyledLine> body = IntStream.range(0, height)
                .mapToObj(row -> StyledLine.of(
                        " ",
                        window.get(row).pad(width - 2),
                        length <= height
                                ? StyledLine.BLANK
                                : Style.DIM.of(row >= thumbTop && row < thumbTop + thumb ? "┃" : " ")));
        return Stream.concat(body, Stream.of(ViewParts.rule(width))).toList();
    }

    void press(KeyAction key) {
        top = key.move(top, length - height + 1, height - 1);
    }

    /** Scrolls a row to the top, or as near to it as the page's end allows. */
    void scrollTo(int row) {
        top = Math.max(0, row);
    }

    int top() {
        return top;
    }

    /** How many rows of the page lie above the window's lower edge. */
    int bottom() {
        return Math.min(length, top + height);
    }

    boolean scrolls() {
        return length > height;
    }
}
