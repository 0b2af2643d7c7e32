package sheldon.tui;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.EnumNames;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;

/** The views that are open, one above the other, and the keys that lead from one to the next. */
final class ViewStack {
    private static final int FEWEST_COLUMNS = 20;
    private static final int FEWEST_ROWS = 8;

    private final Questions questions;
    private final BackgroundJobs jobs;
    private final Deque<View> views = new ArrayDeque<>(List.of(new BoardView()));
    private @Nullable StyledLine notice;
    private boolean tooSmall;
    private boolean quit;

    ViewStack(Missions missions, BackgroundJobs jobs) {
        this.questions = new Questions(missions, jobs);
        this.jobs = jobs;
    }

    boolean hasQuit() {
        return quit;
    }

    BoardSnapshot.@Nullable Focus focus() {
        return views.stream().flatMap(view -> view.focus().stream()).findFirst().orElse(null);
    }

    /** Exactly the frame's rows, none wider than it. */
    List<StyledLine> render(RenderContext frame) {
        int width = frame.width();
        tooSmall = width < FEWEST_COLUMNS || frame.height() < FEWEST_ROWS;
        var lines = new ArrayList<StyledLine>();
        if (tooSmall) {
            lines.addAll(new TextLayout(width)
                    .text(Style.DIM, "Too small. Enlarge the window, or press q.")
                    .lines());
        } else {
            List<StyledLine> status = status(frame);
            int rows = frame.height() - 1 - status.size();
            View view = views.element();
            lines.addAll(ViewParts.fill(
                    view.render(new RenderContext(frame.snapshot(), frame.now(), frame.zone(), width, rows)), rows));
            lines.addAll(status);
            lines.add(view.footer(width));
        }
        return ViewParts.fill(lines, frame.height()).stream()
                .map(line -> line.cut(width))
                .toList();
    }

    void press(KeyPress press) {
        notice = null;
        if (tooSmall) {
            quit |= press.key() == KeyAction.QUIT;
            return;
        }
        View view = views.element();
        switch (view.press(press)) {
            case PASSED -> act(press.key(), view.card().orElse(null));
            case CLOSE -> views.pop();
            case DECLINED -> {
                views.pop();
                notice = Style.YELLOW.of("That was not a yes, so nothing was done.");
            }
            case TAKEN -> {}
        }
    }

    /** A plain success takes one line; anything more gets a page that stays until it is closed. */
    void show(BackgroundJobs.Result result) {
        if (result.details().isEmpty()) {
            notice = Style.GREEN.of(result.headline());
        } else {
            views.push(NoteView.of(result));
        }
    }

    void warn(String message) {
        notice = Style.YELLOW.of(message);
    }

    private void act(KeyAction key, @Nullable Card card) {
        switch (key) {
            case QUIT -> quit = true;
            case HELP -> views.push(NoteView.help());
            case ENTER -> {
                if (card != null) {
                    views.push(card instanceof Card.OfMission ? new DetailView(card, Tab.OVERVIEW) : NoteView.of(card));
                }
            }
            case DIFF -> {
                if (card instanceof Card.OfMission) {
                    views.push(new DetailView(card, Tab.DIFF));
                }
            }
            case REVIEW_PAGE -> {
                if (card instanceof Card.OfMission) {
                    jobs.openReview(card);
                } else {
                    warn("Only a mission has a review page.");
                }
            }
            default -> CardAction.of(key).ifPresent(action -> ask(action, card));
        }
    }

    private void ask(CardAction action, @Nullable Card card) {
        if (card == null || !action.appliesTo(card)) {
            warn(action.refusal());
            return;
        }
        try {
            views.push(questions.ask(action, card));
        } catch (SheldonException e) {
            show(new BackgroundJobs.Result(
                    false,
                    "Cannot " + EnumNames.of(action) + " " + card.name() + ".",
                    List.of(SheldonException.describe(e))));
        }
    }

    private List<StyledLine> status(RenderContext frame) {
        return Optional.ofNullable(notice)
                .or(() -> Optional.ofNullable(frame.snapshot().error()).map(Style.RED::of))
                .or(() -> jobs.running().map(doing -> ViewParts.spinning(doing + "…", frame.now())))
                .map(line -> new TextLayout(frame.width() - 1)
                        .hang(StyledLine.of(" "), line).lines().stream()
                                .limit(frame.height() / FEWEST_ROWS)
                                .toList())
                .orElse(List.of());
    }
}
