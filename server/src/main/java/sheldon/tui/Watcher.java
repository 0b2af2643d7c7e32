package sheldon.tui;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sheldon.epic.Epic;
import sheldon.epic.Epics;
import sheldon.epic.Issue;
import sheldon.git.Project;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;

/**
 * Follows the files on a thread of its own, so that a slow disk or git never delays a key. It polls: Java's file
 * watching is itself a slow poll on macOS, and misses changes on network and WSL mounts.
 */
final class Watcher implements AutoCloseable {
    private static final long POLL_MILLIS = 500;

    /** Epics are parsed and a mission's details need git, so these are read less often unless something is known to have changed. */
    private static final int POLLS_BETWEEN_FULL_READS = 4;

    private final Path root;
    private final Missions missions;
    private final Epics epics;
    private final Semaphore refreshRequests = new Semaphore(0);
    private List<Card> proposed = List.of();
    private volatile BoardSnapshot snapshot;
    private volatile BoardSnapshot.@Nullable Focus focus;
    private volatile boolean closed;

    /** Reads the board once. */
    Watcher(Project project, Missions missions, Epics epics) {
        this.root = project.root();
        this.missions = missions;
        this.epics = epics;
        this.snapshot = new BoardSnapshot(board(true), null, null);
    }

    BoardSnapshot snapshot() {
        return snapshot;
    }

    void focus(BoardSnapshot.@Nullable Focus wanted) {
        if (!Objects.equals(wanted, focus)) {
            focus = wanted;
            refresh();
        }
    }

    /** Asks for a full read now. */
    void refresh() {
        refreshRequests.release();
    }

    void start() {
        var thread = new Thread(this::poll, "watcher");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        refresh();
    }

    void read(boolean full) {
        BoardSnapshot last = snapshot;
        Board board = last.board();
        try {
            board = board(full);
            BoardSnapshot.Focus wanted = focus;
            DetailContent content = null;
            if (wanted != null) {
                boolean same =
                        !full && board.find(wanted.id()).equals(last.board().find(wanted.id()));
                content = same && last.content() != null
                        ? last.content()
                        : DetailContent.read(missions, wanted.id(), wanted.withDiff());
            }
            snapshot = new BoardSnapshot(board, content, null);
        } catch (RuntimeException e) {
            snapshot = new BoardSnapshot(board, last.content(), SheldonException.describe(e));
        }
    }

    private void poll() {
        try {
            for (long polls = 1; !closed; polls++) {
                boolean requested = refreshRequests.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS);
                refreshRequests.drainPermits();
                if (!closed) {
                    read(requested || snapshot.error() != null || polls % POLLS_BETWEEN_FULL_READS == 0);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Board board(boolean full) {
        if (full) {
            proposed = proposed();
        }
        var running = new HashMap<String, String>();
        for (Mission mission : missions.live()) {
            missions.folder(mission.id()).running().ifPresent(check -> running.put(mission.id(), check));
        }
        return Board.of(root, proposed, missions.all(), running);
    }

    private List<Card> proposed() {
        var cards = new ArrayList<Card>();
        try {
            Epics.Listing listing = epics.list(Issue.Status.PROPOSED);
            listing.problems().forEach(problem -> cards.add(damagedEpic(problem)));
            for (Epic.Summary summary : listing.epics()) {
                Epic epic = epics.read(summary.id());
                epic.inDependencyOrder().stream()
                        .filter(issue -> issue.status() == Issue.Status.PROPOSED)
                        .forEach(issue -> cards.add(new Card.OfIssue(epic, issue)));
            }
        } catch (SheldonException e) {
            cards.add(damagedEpic(SheldonException.describe(e)));
        }
        return cards;
    }

    private static Card damagedEpic(String problem) {
        return new Card.Damaged(problem, "epic", "An epic that cannot be read", Column.PROPOSED, problem);
    }
}
