package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A page to read and close: the help, an issue, a problem, or the result of a job. */
final class NoteView implements View {
    private final StyledLine title;
    private final Consumer<TextLayout> writer;
    private final Pager pager = new Pager();

    private NoteView(StyledLine title, Consumer<TextLayout> writer) {
        this.title = title;
        this.writer = writer;
    }

    static NoteView help() {
        return new NoteView(Style.ACCENT.of("Keys"), page -> {
            key(page, "↓ ↑  j k", "Move among the cards, or scroll");
            key(page, "← →  h l  Tab", "Change column, or tab (also 1 to 7)");
            key(page, "PgDn PgUp", "A page at a time (also Space and b)");
            key(page, "Home End", "To the top or the bottom (also g and G)");
            key(page, "Enter", "Open the card");
            key(page, "Esc", "Go back");
            key(page, "/", "Find cards by goal, id or badge");
            key(page, "d", "Open the diff");
            key(page, "o", "Open the review page in your browser");
            key(page, "q  Ctrl-C", "Quit, ending any checks that were started here");
            page.heading("Actions (each asks first)");
            key(page, "a", "Approve a contract, after reading its commands");
            key(page, "m", "Accept validated work, and merge it");
            key(page, "r", "Revise: ask the Worker for a change");
            key(page, "p", "Promote an issue to a mission");
            key(page, "x", "Abort, keeping the branch");
            page.heading("In the diff");
            key(page, "f", "Choose a file from the list");
            key(page, "] [", "Go to the next or the previous file");
            key(page, "/  n N", "Search; go to the next or the previous match");
            page.heading("Badges");
            for (Badge badge : Badge.values()) {
                page.hang(badge.line().pad(16), StyledLine.of(badge.sentence));
            }
        });
    }

    static NoteView of(Card card) {
        return new NoteView(StyledLine.of(Style.ACCENT.of(card.name()), "  ", Style.BOLD.of(card.title())), page -> {
            if (card instanceof Card.OfIssue shown) {
                IssuePage.write(page, shown)
                        .gap()
                        .text(Style.DIM, "To make it a mission, press p on its card, or type this in Claude Code:")
                        .text(
                                Style.CYAN,
                                "/sheldon:epic-promote " + shown.epic().id() + " "
                                        + shown.issue().id());
            } else {
                page.text(Style.PLAIN, card.note());
            }
        });
    }

    static NoteView of(BackgroundJobs.Result result) {
        return new NoteView(
                (result.ok() ? Style.GREEN : Style.RED).of(result.headline()),
                page -> result.details().forEach(detail -> page.gap().text(Style.PLAIN, detail)));
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        var page = new TextLayout(frame.pageWidth());
        writer.accept(page);
        var lines = new ArrayList<>(new TextLayout(frame.width() - 1)
                .hang(StyledLine.of(" "), title).lines().stream().limit(3).toList());
        lines.add(ViewParts.rule(frame.width()));
        lines.addAll(pager.show(page.lines(), frame.width(), frame.height() - lines.size()));
        return lines;
    }

    @Override
    public StyledLine footer(int width) {
        return ViewParts.keys(width, pager.scrolls() ? List.of("↓↑ scroll", "Esc back") : List.of("Esc back"));
    }

    @Override
    public Reply press(KeyPress press) {
        pager.press(press.key());
        return switch (press.key()) {
            case ESCAPE, ENTER, ERASE, HELP, QUIT -> Reply.CLOSE;
            default -> Reply.TAKEN;
        };
    }

    private static void key(TextLayout page, String keys, String meaning) {
        page.hang(Style.BOLD.of(keys).pad(16), StyledLine.of(meaning));
    }
}
