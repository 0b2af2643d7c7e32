package sheldon.mission.evidence;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.FileOwnership;
import sheldon.proof.probe.ProbeEdits;

/** Runs commands in the workspace, notes what they leave behind, and refuses a run that changed what it ran on. */
public final class WorkspaceRunner {

    private final LockedMission locked;
    private final Mission mission;
    private final Progress progress;
    private final WorkspaceFolder place;
    private final Workspace workspace;

    public WorkspaceRunner(LockedMission locked, Progress progress, WorkspaceFolder place, Workspace workspace) {
        this.locked = locked;
        this.progress = progress;
        this.place = place;
        this.workspace = workspace;
        this.mission = locked.state();
    }

    record Ran<T>(T results, FileOwnership.Window window, Status status, FileOwnership ownership) {}

    /** Runs commands, and notes what they leave behind, also when they are cut short. */
    <T> Ran<T> watch(@Nullable String detachedAt, Function<Progress, T> commands) {
        boolean outermost = detachedAt == null && locked.sealed().run().find().isEmpty();
        if (outermost) {
            Disk.writeDerived(locked.sealed().run().file(), Json.compact(new SealedStore.Run(null)));
        }
        WorkingCopy tree = place.tree();

        long start = place.now();
        T results;
        FileOwnership.Window window;
        Status status;
        FileOwnership ownership;
        try {
            results = commands.apply(Progress.of(this::report, progress::cancelled));
        } finally {
            window = new FileOwnership.Window(start, place.now());
            Disk.delete(locked.folder().runningFile());
            status = tree.status();
            ownership = locked.sealed().ownership().get().after(tree.root(), status, window);
            locked.sealed().ownership().put(ownership);
            if (outermost) {
                locked.sealed().run().clear();
            }
        }
        return new Ran<>(results, window, status, ownership);
    }

    private void report(String message) {
        Disk.writeDerived(locked.folder().runningFile(), ProcessHandle.current().pid() + " " + message);
        progress.report(message);
    }

    void requireUnchanged(Ran<?> ran, String commit, List<String> differences, String culprit) {
        if (!ran.status().head().equals(commit)) {
            throw locked.refusal("the run is void: the workspace moved to "
                    + ran.status().place() + " (" + Commit.brief(ran.status().head()) + ") while " + culprit
                    + " ran. Put it back on " + Commit.brief(commit) + " and try again.");
        }
        if (!differences.isEmpty()) {
            throw locked.refusal("the run is void: " + DisplayText.list(differences) + " changed while " + culprit
                    + " ran, so the run did not see commit " + Commit.brief(commit)
                    + ". A check must not change tracked files: give a formatter its check-only option, and commit what a build"
                    + " would update. "
                    + (mission.phase() == Phase.VALIDATING
                            ? "Give the verdict fail, so that a Worker fixes it."
                            : "Restore any file that is still changed, then try again."));
        }
    }

    /** Does the work with the workspace detached at the commit, if one is given, and comes back. */
    public <T> T at(@Nullable String commit, Supplier<T> work) {
        if (commit == null) {
            return work.get();
        }
        var run = new SealedStore.Run(commit);
        locked.sealed().run().put(run);
        try {
            workspace.detachAt(commit);
            place.tree().updateSubmodules(mission.isolation() == Isolation.WORKTREE);
            return work.get();
        } finally {
            recover(run);
        }
    }

    /** Takes in what a run left behind, and comes back from its detour. Where git cannot, the next step says so. */
    public void recover(SealedStore.Run run) {
        if (place.exists()) {
            new ProbeEdits(place.root(), locked.sealed().probeRecord()).undo();
            Status status = place.tree().status();
            locked.sealed()
                    .ownership()
                    .find()
                    .ifPresent(known -> locked.sealed().ownership().put(known.after(place.root(), status, null)));
            if (status.branch() == null && status.head().equals(run.detachedAt())) {
                try {
                    workspace.switchTo(mission.branch());
                } catch (RefusalException e) {
                    locked.log(EventKind.LEFT_DETACHED, SheldonException.describe(e));
                }
            }
        }
        locked.sealed().run().clear();
    }
}
