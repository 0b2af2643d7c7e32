package sheldon.tui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Asks what the Worker should change. Sending the request is the person's word. */
final class RequestView implements View {
    private final StyledLine title;
    private final Consumer<String> send;
    private final Pager pager = new Pager();
    private String request = "";

    RequestView(StyledLine title, Consumer<String> send) {
        this.title = title;
        this.send = send;
    }

    @Override
    public List<StyledLine> render(RenderContext frame) {
        var page = new TextLayout(frame.pageWidth())
                .text(
                        Style.DIM,
                        "Your request goes to a Worker. The commits and the contract stay, the work is validated again, and it costs no rework.")
                .gap()
                .text(Style.BOLD, "What should change?");
        TextLayout.split(request + "█").forEach(line -> page.hang(Style.ACCENT.of("> "), StyledLine.of(line)));
        var lines = new ArrayList<>(
                List.of(ViewParts.header(title, StyledLine.BLANK, frame.width()), ViewParts.rule(frame.width())));
        pager.scrollTo(page.lines().size());
        lines.addAll(pager.show(page.lines(), frame.width(), frame.height() - lines.size()));
        return lines;
    }

    @Override
    public StyledLine footer(int width) {
        return ViewParts.keys(width, List.of("Enter send", "Esc cancel"));
    }

    @Override
    public Reply press(KeyPress press) {
        if (press.key() == KeyAction.ESCAPE) {
            return Reply.CLOSE;
        }
        if (press.key() == KeyAction.ENTER && !request.isBlank()) {
            send.accept(request.strip());
            return Reply.CLOSE;
        }
        request = press.edit(request);
        return Reply.TAKEN;
    }
}
