package sheldon.tui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.epic.Promotion;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Progress;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.StepResult;
import sheldon.mission.view.AcceptanceView;
import sheldon.mission.view.ApprovalView;
import sheldon.mission.view.PersonsNextStep;
import sheldon.notify.Browser;
import sheldon.review.Reviews;

/** Runs the person's actions off the screen's thread. An abort may run beside the approval that it stops. */
final class BackgroundJobs {
    private static final long WAIT_SECONDS = 60;

    private final Project project;
    private final Missions missions;
    private final Promotion promotion;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> running = new CopyOnWriteArrayList<>();
    private final Queue<Result> results = new ConcurrentLinkedQueue<>();
    private volatile boolean cancelled;

    /** How a job ended: a line, and whatever else the person must read. */
    record Result(boolean ok, String headline, List<String> details) {}

    BackgroundJobs(Project project, Missions missions, Promotion promotion) {
        this.project = project;
        this.missions = missions;
        this.promotion = promotion;
    }

    /** Approves these terms and no others. */
    void approve(Card card, ApprovalView shown) {
        String id = card.key();
        String name = card.name();
        start("Approving " + name, name + " was not approved.", () -> {
            Started started =
                    missions.approve(id, shown.fingerprint(), progress()).detail();
            return started.waiting() == null
                    ? new Result(
                            true, "Approved. Start its Worker with /sheldon:mission-resume " + id, started.warnings())
                    : new Result(true, "Approved and queued: " + started.waiting(), started.warnings());
        });
    }

    /** Accepts the commit that was shown, and no other. */
    void merge(Card card, AcceptanceView shown) {
        start("Merging " + card.name(), card.name() + " was not merged.", () -> {
            StepResult<Landed> landed = missions.merge(card.key(), new Acceptance.Given(shown.commit()), progress());
            return new Result(
                    true,
                    PersonsNextStep.of(landed.mission(), card.name()),
                    landed.detail().notes());
        });
    }

    void revise(Card card, String request) {
        start("Revising " + card.name(), card.name() + " was not revised.", () -> {
            try {
                return new Result(
                        true,
                        "Request saved. "
                                + PersonsNextStep.of(
                                        missions.revise(card.key(), request, null)
                                                .mission(),
                                        card.name()),
                        List.of());
            } catch (SheldonException e) {
                return new Result(
                        false,
                        card.name() + " was not revised.",
                        List.of(SheldonException.describe(e), "Your request was: " + request));
            }
        });
    }

    void promote(Card.OfIssue card, @Nullable Isolation isolation) {
        start("Promoting " + card.name(), card.name() + " was not promoted.", () -> {
            Promotion.Promoted promoted =
                    promotion.promote(card.epic().id(), card.issue().id(), null, isolation);
            return new Result(
                    true,
                    "Promoted. To have its contract written, type /sheldon:mission-resume "
                            + missions.shortId(promoted.mission().id()) + " in Claude Code.",
                    promoted.notes());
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

    void openReview(Card card) {
        start("Writing the review of " + card.name(), "Cannot write the review of " + card.name() + ".", () -> {
            Path page = new Reviews(project, missions).write(card.key(), null, Viewer.PERSON);
            return Browser.open(project.environment(), page)
                    ? new Result(true, "Opened the review of " + card.name() + " in your browser.", List.of())
                    : new Result(
                            true,
                            "There is no desktop here, so the review was not opened. It is in this file:",
                            List.of(page.toString()));
        });
    }

    Optional<String> running() {
        return running.stream().findFirst();
    }

    /** The next result that has not been taken. */
    Optional<Result> take() {
        return Optional.ofNullable(results.poll());
    }

    /** Stops the checks that are running. Any thread may do so. */
    void cancel() {
        cancelled = true;
    }

    /** Stops the checks, and waits until each job has put its workspace back. */
    void finish() {
        cancel();
        threads.shutdown();
        try {
            if (!threads.awaitTermination(WAIT_SECONDS, TimeUnit.SECONDS)) {
                results.add(new Result(
                        false,
                        DisplayText.list(running)
                                + " did not end in time. The next step on the mission cleans up after it.",
                        List.of()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Progress progress() {
        return Progress.of(message -> {}, () -> cancelled);
    }

    private void start(String doing, String failed, Supplier<Result> work) {
        running.add(doing);
        threads.execute(() -> {
            try {
                results.add(work.get());
            } catch (RuntimeException e) {
                results.add(new Result(false, failed, List.of(SheldonException.describe(e))));
            } finally {
                running.remove(doing);
            }
        });
    }
}
