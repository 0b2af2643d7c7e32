package sheldon.tui;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import sheldon.io.DisplayText;
import sheldon.io.Progress;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.view.ApprovalView;

/** Approvals and aborts, run off the screen's thread. An abort may run beside the approval that it calls off. */
final class BackgroundJobs {
    private static final long PATIENCE_SECONDS = 60;

    private final Missions missions;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> underWay = new CopyOnWriteArrayList<>();
    private final Queue<Result> results = new ConcurrentLinkedQueue<>();
    private volatile boolean cancelled;

    /** What came of a job: a line, and whatever else the person must read. */
    record Result(boolean ok, String headline, List<String> details) {}

    BackgroundJobs(Missions missions) {
        this.missions = missions;
    }

    /** Approves these terms and no others. */
    void approve(Card card, ApprovalView shown) {
        String id = card.key();
        String name = card.name();
        start("Approving " + name, name + " was not approved.", () -> {
            Started started = missions.approve(id, shown.fingerprint(), Progress.of(message -> {}, () -> cancelled))
                    .detail();
            return started.waiting() == null
                    ? new Result(
                            true, "Approved. Start its Worker with /sheldon:mission-resume " + id, started.warnings())
                    : new Result(true, "Approved and queued: " + started.waiting(), started.warnings());
        });
    }

    void abort(Card card, String reason) {
        String id = card.key();
        String name = card.name();
        start(
                "Aborting " + name,
                name + " was not aborted.",
                () -> new Result(
                        true,
                        "Aborted " + name + ". Its branch is kept.",
                        missions.abort(id, reason, false).detail().notes()));
    }

    Optional<String> underWay() {
        return underWay.stream().findFirst();
    }

    /** The next result that has not been taken. */
    Optional<Result> take() {
        return Optional.ofNullable(results.poll());
    }

    /** Calls off the checks that are running. Any thread may do so. */
    void cancel() {
        cancelled = true;
    }

    /** Calls off the checks, and waits until each job has put its workspace back. */
    void finish() {
        cancel();
        threads.shutdown();
        try {
            if (!threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                results.add(new Result(
                        false,
                        DisplayText.list(underWay)
                                + " did not end in time. The next step on the mission tidies up after it.",
                        List.of()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void start(String doing, String failed, Supplier<Result> work) {
        underWay.add(doing);
        threads.execute(() -> {
            try {
                results.add(work.get());
            } catch (RuntimeException e) {
                results.add(new Result(false, failed, List.of(SheldonException.describe(e))));
            } finally {
                underWay.remove(doing);
            }
        });
    }
}
