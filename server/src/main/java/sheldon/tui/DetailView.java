package sheldon.tui;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.mission.MissionDetails;

/** One mission, a tab at a time. */
final class DetailView implements View {
    private static final int WIDE_ENOUGH_FOR_ALL_KEYS = 120;

    private final Map<Tab, Pager> pagers = new EnumMap<>(Tab.class);
    private final DiffPane diff = new DiffPane();
    private Card card;
    private Tab tab;
    private @Nullable Layout layout;
    private List<StyledLine> page = List.of();

    /** What a page was laid out from. A long page is laid out once, not for each frame. */
    private record Layout(Tab tab, int width, MissionDetails details) {}

    DetailView(Card card, Tab tab) {
        this.tab = tab;
        this.card = card;
    }

    @Override
    public Optional<BoardSnapshot.Focus> focus() {
        return Optional.of(new BoardSnapshot.Focus(card.key(), tab == Tab.DIFF));
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        card = frame.snapshot().board().find(card.key()).orElse(card);
        Optional<DetailContent> content = frame.snapshot().contentOf(card);
        int width = frame.width();
        StyledLine badge = ViewParts.badge(card, frame.now()).cut(width / 2);
        var lines = new ArrayList<StyledLine>();
        lines.add(ViewParts.header(
                StyledLine.of(Style.ACCENT.of(card.name()), "  ", Style.BOLD.of(DisplayText.line(card.title(), 500)))
                        .cut(width - badge.width() - 4),
                badge,
                width));
        lines.add(StyledLine.BLANK);
        lines.addAll(tabs(content.map(read -> read.work().signals().size()).orElse(0), width));
        if (tab == Tab.DIFF
                && content.map(DetailContent::diff)
                        .filter(changes -> !changes.isEmpty())
                        .isPresent()) {
            lines.addAll(
                    diff.render(content.map(DetailContent::diff).orElseThrow(), width, frame.height() - lines.size()));
            return lines;
        }
        List<StyledLine> body = content.map(read -> page(read, frame)).orElse(List.of(Style.DIM.of("Reading…")));
        lines.addAll(pager().show(body, width, frame.height() - lines.size()));
        return lines;
    }

    @Override
    public StyledLine footer(int width) {
        return tab == Tab.DIFF && diff.hasFiles()
                ? diff.footer(width)
                        .orElseGet(() -> ViewParts.keys(
                                width,
                                card().filter(shown -> width >= WIDE_ENOUGH_FOR_ALL_KEYS),
                                "↓↑ scroll",
                                "Tab next",
                                "Esc board",
                                "][ file",
                                "f files",
                                "/ search"))
                : ViewParts.keys(width, card(), "↓↑ scroll", "Tab next", "Esc board");
    }

    @Override
    public Reply press(KeyPress press) {
        KeyAction key = press.key();
        if (tab == Tab.DIFF && diff.hasFiles() && diff.press(press)) {
            return Reply.TAKEN;
        }
        if (key == KeyAction.DIFF) {
            tab = Tab.DIFF;
            return Reply.TAKEN;
        }
        if (key == KeyAction.ESCAPE || key == KeyAction.ERASE || key == KeyAction.ENTER) {
            return Reply.CLOSE;
        }
        List<Tab> tabs = List.of(Tab.values());
        int number = press.text().matches("[1-9]") ? Integer.parseInt(press.text()) : 0;
        pager().press(key);
        tab = tabs.get(number > 0 && number <= tabs.size() ? number - 1 : key.cycle(tabs.indexOf(tab), tabs.size()));
        return Reply.PASSED;
    }

    @Override
    public Optional<Card> card() {
        return Optional.of(card);
    }

    private Pager pager() {
        return pagers.computeIfAbsent(tab, unused -> new Pager());
    }

    private List<StyledLine> page(DetailContent content, RenderContext frame) {
        var wanted = new Layout(tab, frame.width(), content.details());
        // The overview also shows other missions, which may have moved.
        if (tab == Tab.OVERVIEW || tab == Tab.DIFF || !wanted.equals(layout)) {
            page = tab.page(content, frame).lines();
        }
        layout = wanted;
        return page;
    }

    private List<StyledLine> tabs(int signals, int width) {
        StyledLine names = StyledLine.BLANK;
        int start = 0;
        for (Tab each : Tab.values()) {
            start = each == tab ? names.width() : start;
            names = StyledLine.of(names, name(each, signals), "   ");
        }
        StyledLine current = name(tab, signals);
        if (names.width() - 1 > width) {
            names = StyledLine.of(Style.DIM.of("‹ "), current, Style.DIM.of(" ›"));
            start = 2;
        }
        return List.of(
                StyledLine.of(" ", names).slice(0, width),
                StyledLine.of(
                        " ",
                        Style.DIM.of("─".repeat(start)),
                        Style.ACCENT.of("━".repeat(current.width())),
                        Style.DIM.of("─".repeat(Math.max(0, width - 2 - start - current.width())))));
    }

    private StyledLine name(Tab each, int signals) {
        return StyledLine.of(
                (each == tab ? Style.ACCENT : Style.PLAIN).of(each.title),
                each == Tab.SIGNALS && signals > 0 ? Style.YELLOW.of(" " + signals) : "");
    }
}
