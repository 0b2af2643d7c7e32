package sheldon.mission.lifecycle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Lock;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Notice;
import sheldon.mission.state.Phase;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.MissionStore;
import sheldon.mission.store.SealedStore;
import sheldon.mission.store.StatusFile;

/**
 * Runs lifecycle steps, one at a time for each mission, across processes. The claim that a step holds keeps out only
 * other steps on the same mission: reading needs none, and an abort calls off the step that has it.
 */
public final class StepRunner {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Project project;
    private final MissionStore store;
    private final StatusFile status;
    private final Consumer<Notice> notices;
    private final MissionSteps.Builder builder;

    /** What a step does when another is running the mission's checks. */
    public enum IfBusy {
        REFUSE,
        WAIT,
        INTERRUPT
    }

    public StepRunner(
            Project project,
            MissionStore store,
            StatusFile status,
            Consumer<Notice> notices,
            MissionSteps.Builder builder) {
        this.project = project;
        this.store = store;
        this.status = status;
        this.notices = notices;
        this.builder = builder;
    }

    public <T> T run(String verb, String prefix, IfBusy ifBusy, Progress progress, Function<MissionSteps, T> body) {
        String id = store.resolve(prefix);
        var folder = new MissionFolder(project, id);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            Optional<Lock> claim = Lock.within(claimFile(id), POLL, progress);
            if (claim.isPresent()) {
                return claimed(claim.get(), verb, id, progress, body);
            }
            Optional<String> running = folder.running();
            if (ifBusy == IfBusy.INTERRUPT) {
                Disk.writeDerived(stopFile(id), "");
            }
            if ((ifBusy == IfBusy.REFUSE && running.isPresent())
                    || (ifBusy != IfBusy.WAIT && System.nanoTime() - deadline > 0)) {
                throw new RefusalException(
                        "Cannot " + verb + " " + store.shortId(id) + ": another call is at work on it"
                                + running.map(check -> ", running " + check).orElse("")
                                + ". Wait for that call to end, then read the mission.");
            }
        }
    }

    /** Runs the step only if no other has the mission now. */
    public <T> Optional<T> ifFree(String verb, String id, Progress progress, Function<MissionSteps, T> body) {
        return Lock.within(claimFile(id), Duration.ZERO, progress)
                .map(claim -> claimed(claim, verb, id, progress, body));
    }

    /** Finishes what a crash left half done, so that it is seen as it is and holds nothing up. */
    public Mission recovered(Mission mission) {
        // A run that was killed may have left a probe's broken code in the user's checkout.
        boolean mayBeProbing = mission.phase() == Phase.VALIDATING
                && Files.exists(new SealedStore(project, mission.id()).run().file());
        if (!mission.needsRecovery() && !mayBeProbing) {
            return mission;
        }
        try {
            return ifFree("recover", mission.id(), Progress.NONE, MissionSteps::mission)
                    .orElse(mission);
        } catch (SheldonException e) {
            // The next step on this mission meets the same failure, and reports it to someone who can act on it.
            return mission;
        }
    }

    private <T> T claimed(Lock claim, String verb, String id, Progress caller, Function<MissionSteps, T> body) {
        try (claim) {
            Path stop = stopFile(id);
            Disk.delete(stop);
            Mission mission = store.load(id);
            store.heal(mission);
            var locked = new LockedMission(mission, verb, store, status, notices);
            MissionSteps steps =
                    builder.build(locked, Progress.of(caller::report, () -> caller.cancelled() || Files.exists(stop)));
            try {
                steps.recover();
                return body.apply(steps);
            } catch (RefusalException e) {
                List<String> notes = locked.takeNotes();
                throw notes.isEmpty() ? e : new RefusalException(e.getMessage() + "\n" + String.join("\n", notes));
            }
        }
    }

    /** Beside the sealed store, since a check that cleans the work tree would take a lock file with it. */
    private Path claimFile(String id) {
        return project.isRepository()
                ? project.gitFolder().resolve("sheldon/claims").resolve(id)
                : new MissionFolder(project, id).path().resolve(".claim");
    }

    private Path stopFile(String id) {
        return claimFile(id).resolveSibling(id + ".stop");
    }
}
