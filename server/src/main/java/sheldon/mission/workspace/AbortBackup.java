package sheldon.mission.workspace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Diffs;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/**
 * Saves the uncommitted work of a mission that is being aborted. All of it goes under a ref; what is known to be the
 * Worker's also moves to the mission's branch. The rest may be the user's, so it stays where it is.
 */
public final class AbortBackup {
    private final LockedMission step;

    private final WorkingCopy tree;

    public AbortBackup(LockedMission step) {
        this.step = step;
        this.tree = new Workspace(step).tree();
    }

    public List<String> run() {
        Status status = tree.status();
        Optional<FileOwnership> known = step.vault.knownSurroundings();
        if (known.isEmpty()) {
            return List.of("The record of whose files are whose is missing, so every file stays where it is.");
        }
        boolean usersOperation = step.mission.isolation() == Isolation.CHECKOUT
                && tree.unfinishedOperation().isPresent()
                && operationOnBranch(status).isEmpty();
        status = usersOperation ? status : swept(status);
        List<String> dirty = Stream.concat(status.edits().stream(), known.get().strays(tree.root(), status).stream())
                .toList();
        var notes = new ArrayList<String>();
        Optional<String> operation = operationOnBranch(status);
        // Calling that off also drops what is staged in Sheldon's folders.
        Stream<String> atRisk =
                operation.isPresent() ? status.changed().stream().map(Status.Entry::path) : Stream.empty();
        new SavedRefs(step)
                .snapshot(
                        status, Stream.concat(dirty.stream(), atRisk).distinct().toList())
                .ifPresent(ref -> notes.add("All uncommitted files are saved as " + ref + "."));
        List<String> workers = usersOperation ? List.of() : workers(status, dirty);
        if (operation.isPresent()) {
            boolean submodulesFollow = tree.onlyTheMergeMovedSubmodules(status);
            tree.stage(Stream.concat(
                            workers.stream(),
                            status.changed().stream()
                                    .filter(Status.Entry::conflicted)
                                    .map(Status.Entry::path))
                    .toList());
            tree.callOff(operation.get());
            if (submodulesFollow) {
                putSubmodulesBack();
            }
        } else if (!workers.isEmpty() && status.isOn(step.mission.branch())) {
            notes.add(commit(workers));
        } else if (!workers.isEmpty() && status.branch() == null) {
            tree.discard(workers);
        }
        return notes;
    }

    /** A merge, rebase or the like that stands unfinished on the mission's branch. One on another branch is the user's. */
    private Optional<String> operationOnBranch(Status status) {
        String branch = step.mission.branch();
        return tree.unfinishedOperation()
                .filter(unused -> status.isOn(branch)
                        || tree.interruptedBranch().filter(branch::equals).isPresent());
    }

    private void putSubmodulesBack() {
        try {
            tree.updateSubmodules(false);
        } catch (RefusalException e) {
            // The abort goes on, and a worktree whose submodules differ is kept.
            step.folder.log(EventKind.NOTE, SheldonException.describe(e));
        }
    }

    private Status swept(Status status) {
        var sweep = new UserFileFilter(step);
        sweep.unstage(status);
        if (status.isOn(step.mission.branch()) && tree.unfinishedOperation().isEmpty()) {
            try {
                sweep.fromBranch(status);
            } catch (RefusalException e) {
                // A signer that fails must not stand in the way of an abort. The user's files stay on the disk even so.
                step.folder.log(EventKind.NOT_SWEPT, SheldonException.describe(e));
            }
        }
        return tree.status();
    }

    /** In the user's checkout: the files that the Worker wrote with its tools, or has changed in its commits. */
    private List<String> workers(Status status, List<String> dirty) {
        Stream<String> files = dirty.stream().filter(path -> !path.endsWith("/"));
        if (dirty.isEmpty() || step.mission.isolation() == Isolation.WORKTREE) {
            return files.toList();
        }
        var own = new HashSet<>(step.folder.touched(tree.root()));
        new Diffs(tree.git())
                .changes(step.mission.baseCommit(), status.head())
                .forEach(change -> own.add(change.path()));
        return files.filter(own::contains).toList();
    }

    private String commit(List<String> files) {
        try {
            tree.stage(files);
            tree.commit("Unfinished work of an aborted mission", files);
            return "The Worker's are also committed on " + step.mission.branch() + ": " + DisplayText.list(files) + ".";
        } catch (SheldonException e) {
            tree.discard(files);
            return "The Worker's are only there, since "
                    + SheldonException.describe(e).lines().findFirst().orElse("");
        }
    }
}
