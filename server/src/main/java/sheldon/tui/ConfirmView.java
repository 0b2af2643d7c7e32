package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows what an action will do, and does it only on a typed yes, after all that must be read has been on screen. */
final class ConfirmView implements View {
    private static final Pattern YES = Pattern.compile("yes(?:[ ,:]+(.*))?", Pattern.CASE_INSENSITIVE);

    private final StyledLine title;
    private final String prompt;
    private final Consumer<TextLayout> mustRead;
    private final Consumer<TextLayout> mayRead;
    private final Predicate<String> onYes;
    private final Pager pager = new Pager();
    private boolean read;
    private String answer = "";
    private int laidOutIn = -1;
    private int mustReadRows;
    private List<StyledLine> page = List.of();

    /** The action is given the words after the yes, and returns whether it took them as consent. */
    ConfirmView(
            StyledLine title,
            String prompt,
            Consumer<TextLayout> mustRead,
            Consumer<TextLayout> mayRead,
            Predicate<String> onYes) {
        this.title = title;
        this.prompt = prompt;
        this.mustRead = mustRead;
        this.mayRead = mayRead;
        this.onYes = onYes;
    }

    /** For a question where "yes, but…" is no. */
    static ConfirmView plainYes(
            StyledLine title,
            String prompt,
            Consumer<TextLayout> mustRead,
            Consumer<TextLayout> mayRead,
            Runnable action) {
        return new ConfirmView(title, prompt, mustRead, mayRead, words -> {
            if (words.isEmpty()) {
                action.run();
            }
            return words.isEmpty();
        });
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        if (laidOutIn != frame.pageWidth()) {
            laidOutIn = frame.pageWidth();
            var fresh = new TextLayout(laidOutIn);
            mustRead.accept(fresh);
            mustReadRows = fresh.lines().size();
            mayRead.accept(fresh);
            page = fresh.lines();
        }
        int rows = frame.height() - 2;
        var lines = new ArrayList<>(
                List.of(ViewParts.header(title, StyledLine.BLANK, frame.width()), ViewParts.rule(frame.width())));
        lines.addAll(pager.show(page, frame.width(), rows));

        read |= rows > 1 && pager.bottom() >= mustReadRows;
        return lines;
    }

    @Override
    public StyledLine footer(int width) {
        StyledLine ask = read
                ? StyledLine.of(Style.YELLOW.of(prompt).cut(width - 8), " ")
                : Style.YELLOW.of("There is more to read before you answer.");
        return ViewParts.header(
                StyledLine.of(ask, read ? ViewParts.field(answer, width - ask.width() - 2) : ""),
                ViewParts.keys(width, pager.scrolls() ? List.of("↓↑ scroll", "Esc cancel") : List.of("Esc cancel")),
                width + 1);
    }

    @Override
    public Reply press(KeyPress press) {
        KeyAction key = press.key();
        if (key == KeyAction.ESCAPE || (key == KeyAction.QUIT && answer.isEmpty())) {
            return Reply.CLOSE;
        }
        if (read && key == KeyAction.ENTER && !answer.isBlank()) {
            Matcher yes = YES.matcher(answer.strip());
            boolean taken = yes.matches() && onYes.test(Objects.requireNonNullElse(yes.group(1), ""));
            return taken ? Reply.CLOSE : Reply.DECLINED;
        }
        // No answer starts with a letter that scrolls, so those keep their meaning until one has begun.
        boolean scrolls = (key.scrolls() || key == KeyAction.ENTER)
                && (answer.isEmpty() || press.text().isEmpty());
        if (scrolls) {
            pager.press(!read && (key == KeyAction.END || key == KeyAction.ENTER) ? KeyAction.PAGE_DOWN : key);
        } else if (read) {
            answer = press.edit(answer);
        }
        return Reply.TAKEN;
    }
}
