package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sheldon.epic.Epic;
import sheldon.epic.Issue;
import sheldon.io.EnumNames;

/** A page to read and close: the help, an issue, a problem, or what came of a job. */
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
            key(page, "a", "Approve, after reading the commands");
            key(page, "x", "Abort, keeping the branch; it asks first");
            key(page, "q  Ctrl-C", "Quit, ending any checks that were started here");
            page.heading("Badges");
            for (Badge badge : Badge.values()) {
                page.hang(badge.line().pad(16), StyledLine.of(badge.sentence));
            }
        });
    }

    static NoteView of(Card card) {
        return new NoteView(StyledLine.of(Style.ACCENT.of(card.name()), "  ", Style.BOLD.of(card.title())), page -> {
            if (card instanceof Card.OfIssue shown) {
                issue(page, shown.epic(), shown.issue());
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

    private static void issue(TextLayout page, Epic epic, Issue issue) {
        page.field("Epic", StyledLine.of(epic.brief(), Style.DIM.of("  " + epic.id())));
        if (!issue.rationale().isBlank()) {
            page.field(
                    "Why",
                    TextLayout.split(issue.rationale()).stream()
                            .map(StyledLine::of)
                            .toList());
        }
        page.field(
                "Accept",
                issue.acceptanceSketch().stream()
                        .map(line -> StyledLine.of("• ", line))
                        .toList());
        page.field(
                "Not in it",
                issue.outOfScope().stream()
                        .map(line -> StyledLine.of("• ", line))
                        .toList());
        page.field(
                "Depends on",
                issue.dependsOn().stream()
                        .map(epic::issue)
                        .map(other -> StyledLine.of(
                                Style.CYAN.of("#" + other.id()),
                                "  ",
                                other.title(),
                                Style.DIM.of("  " + EnumNames.of(other.status()))))
                        .toList());
        page.gap()
                .text(Style.DIM, "To make it a mission, type this in Claude Code:")
                .text(Style.CYAN, "/sheldon:epic-promote " + epic.id() + " " + issue.id());
    }
}
