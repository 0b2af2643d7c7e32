package sheldon.tui;

import java.io.IOError;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheldon.epic.Epics;
import sheldon.epic.Promotion;
import sheldon.git.Project;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.mission.Missions;

/** The terminal UI: it draws, waits for a key, and does so again. */
public final class MissionControl {
    private static final long FRAME_MILLIS = 125;
    private static final int SIGNALLED = 128;

    private final Environment environment;
    private final Watcher watcher;
    private final BackgroundJobs jobs;
    private final ViewStack views;
    private volatile int signal;

    public MissionControl(Project project, Missions missions, Epics epics) {
        this.environment = project.environment();
        this.watcher = new Watcher(project, missions, epics);
        this.jobs = new BackgroundJobs(project, missions, new Promotion(epics, missions));
        this.views = new ViewStack(missions, jobs);
    }

    public Board board() {
        return watcher.snapshot().board();
    }

    /**
     * Runs until the person quits, and returns the exit code. However it ends, the terminal is restored and the checks
     * that it started are ended.
     *
     * @param afterwards is told, once the terminal is restored, how the jobs that were still running ended
     */
    public int run(boolean colour, Consumer<String> afterwards) {
        try (var unused = new HeldLog();
                watcher;
                var screen = Screen.open(colour, this::stop)) {
            watcher.start();
            while (signal == 0 && !views.hasQuit()) {
                drawAndReadKey(screen);
            }
        } catch (IOException | IOError | IllegalStateException e) {
            if (signal == 0) {
                throw new EnvironmentException(
                        "Cannot use this terminal: " + e.getMessage()
                                + ". `sheldon tui | cat` prints the board without one.",
                        e);
            }
        } finally {
            jobs.running().ifPresent(doing -> afterwards.accept(doing + " is under way. Waiting for it to stop."));
            jobs.finish();
            Stream.generate(jobs::take)
                    .takeWhile(Optional::isPresent)
                    .flatMap(Optional::stream)
                    .forEach(result -> {
                        afterwards.accept(result.headline());
                        result.details().forEach(afterwards);
                    });
        }
        return signal == 0 ? 0 : SIGNALLED + signal;
    }

    private void stop(int number) {
        jobs.cancel();
        signal = number;
    }

    private void drawAndReadKey(Screen screen) throws IOException {
        jobs.take().ifPresent(result -> {
            views.show(result);
            watcher.refresh();
        });
        watcher.focus(views.focus());
        screen.measure();
        screen.draw(views.render(new RenderContext(
                watcher.snapshot(), Instant.now(), ZoneId.systemDefault(), screen.width(), screen.height())));
        screen.read(FRAME_MILLIS).ifPresent(press -> {
            if (press.key() == KeyAction.REDRAW) {
                screen.redraw();
            } else {
                views.press(press);
            }
        });
        if (screen.wantsToSuspend()) {
            // A check's clock would run on while nobody watched it, and it would count as timed out.
            if (jobs.running().isPresent()) {
                views.warn("Cannot suspend while work is under way. Wait for it, or quit.");
            } else {
                screen.suspend(environment);
            }
        }
    }
}
