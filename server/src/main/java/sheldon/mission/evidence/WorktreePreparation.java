package sheldon.mission.evidence;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Progress;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Phase;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.CheckPlace;
import sheldon.proof.CheckResult;
import sheldon.proof.environment.IncludedFiles;

/** Gives a worktree what its commit lacks: the included files, and what {@code setup} installs. The checkout has its own. */
public final class WorktreePreparation {
    private final LockedMission locked;
    private final Project project;
    private final WorkspaceFolder folder;
    private final WorkspaceRunner runner;

    public WorktreePreparation(LockedMission locked, Project project, WorkspaceFolder folder, WorkspaceRunner runner) {
        this.locked = locked;
        this.project = project;
        this.folder = folder;
        this.runner = runner;
    }

    /** At a start. The worktree is on the commit. */
    public void prepare(String commit) {
        if (!isWorktree()) {
            return;
        }
        IncludedFiles included = IncludedFiles.read(project.root(), folder.root());
        if (!included.patterns().isEmpty()) {
            runner.watch(null, progress -> {
                included.copy(project.git(), folder.tree().git(), progress);
                return included;
            });
            record().noteIncluded(included.patterns());
        }
        setUp(commit);
    }

    /** Runs {@code setup} if what it installs from may have changed since it last ran, and says whether it did. */
    public boolean refresh(String commit) {
        boolean stale = command().isPresent() && record().isStale(commit, place().port());
        if (stale) {
            setUp(commit);
        }
        return stale;
    }

    /** Runs {@code setup}, stale or not. */
    void setUp(String commit) {
        if (!isWorktree()) {
            return;
        }
        CheckPlace place = place();
        command().ifPresent(command -> {
            record().note(null);
            WorkspaceRunner.Ran<CheckResult> ran = runner.watch(null, progress -> place.setUp(command, progress));
            if (ran.results().isRed()) {
                throw locked.refusal(
                        "the worktree's setup failed (" + ran.results().cause() + "), so no check was run. "
                                + (locked.state().phase() == Phase.VALIDATING
                                        ? "If the work broke it, give the verdict fail. Otherwise fix what it needs, and try again."
                                        : "Fix `setup`, or what it needs.")
                                + "\n$ " + command + "\n" + ran.results().output());
            }
            runner.requireUnchanged(ran, commit, ran.status().edits(), "`setup`");
            record().note(new WorktreeSetup.LastSetup(command, commit, place.port()));
        });
        Disk.writeDerived(locked.folder().path().resolve("env.sh"), place.exports());
    }

    /**
     * For files that are changed for a moment: runs {@code setup} if it reads one of them, or last ran on such a change.
     * Gives its result if it ran. {@link #refresh} later takes the change out of what it made.
     */
    public Optional<CheckResult> rebuild(Collection<String> changed, Progress progress) {
        return command()
                .filter(command -> !record().isRecorded() || record().reads(changed))
                .map(command -> {
                    record().note(null);
                    return place().setUp(command, progress);
                });
    }

    /** The workspace, with the mission's variables and ports. */
    public CheckPlace place() {
        return new CheckPlace(
                project, folder.tree(), locked.state().id(), locked.sealed().folder());
    }

    List<String> included() {
        return isWorktree() ? record().included() : List.of();
    }

    boolean isWorktree() {
        return locked.state().isolation() == Isolation.WORKTREE;
    }

    private Optional<String> command() {
        return isWorktree() ? Optional.ofNullable(locked.terms().contract().setup()) : Optional.empty();
    }

    private WorktreeSetup record() {
        return new WorktreeSetup(folder.tree(), locked.terms().contract().setup());
    }
}
