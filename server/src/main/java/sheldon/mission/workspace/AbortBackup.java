package sheldon.mission.workspace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Diffs;
import sheldon.git.Status;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.proof.FileOwnership;

/**
 * Saves the uncommitted work of a mission that is being aborted. All of it goes under a ref; what is known to be the
 * Worker's also moves to the mission's branch. The rest may be the user's, so it stays where it is.
 */
public final class AbortBackup {

    private final LockedMission locked;
    private final Mission mission;
    private final WorkspaceFolder place;
    private final SavedRefs savedRefs;
    private final UserFileFilter userFiles;

    public AbortBackup(LockedMission locked, WorkspaceFolder place, SavedRefs savedRefs, UserFileFilter userFiles) {
        this.locked = locked;
        this.place = place;
        this.savedRefs = savedRefs;
        this.userFiles = userFiles;
        this.mission = locked.state();
    }

    public List<String> run() {
        Status status = place.tree().status();
        Optional<FileOwnership> known = locked.sealed().knownSurroundings();
        if (known.isEmpty()) {
            return List.of("The record of whose files are whose is missing, so every file stays where it is.");
        }
        boolean usersOperation = mission.isolation() == Isolation.CHECKOUT
                && place.tree().unfinishedOperation().isPresent()
                && operationOnBranch(status).isEmpty();
        status = usersOperation ? status : swept(status);
        List<String> dirty = Stream.concat(
                        status.edits().stream(), known.get().strays(place.tree().root(), status).stream())
                .toList();
        var notes = new ArrayList<String>();
        Optional<String> operation = operationOnBranch(status);
        // Calling that off also drops what is staged in Sheldon's folders.
        Stream<String> atRisk =
                operation.isPresent() ? status.changed().stream().map(Status.Entry::path) : Stream.empty();
        savedRefs
                .snapshot(
                        status, Stream.concat(dirty.stream(), atRisk).distinct().toList())
                .ifPresent(ref -> notes.add("All uncommitted files are saved as " + ref + "."));
        List<String> workers = usersOperation ? List.of() : workers(status, dirty);
        if (operation.isPresent()) {
            boolean submodulesFollow = place.tree().onlyTheMergeMovedSubmodules(status);
            place.tree()
                    .stage(Stream.concat(
                                    workers.stream(),
                                    status.changed().stream()
                                            .filter(Status.Entry::conflicted)
                                            .map(Status.Entry::path))
                            .toList());
            place.tree().callOff(operation.get());
            if (submodulesFollow) {
                putSubmodulesBack();
            }
        } else if (!workers.isEmpty() && status.isOn(mission.branch())) {
            notes.add(commit(workers));
        } else if (!workers.isEmpty() && status.branch() == null) {
            place.tree().discard(workers);
        }
        return notes;
    }

    /** A merge, rebase or the like that stands unfinished on the mission's branch. One on another branch is the user's. */
    private Optional<String> operationOnBranch(Status status) {
        String branch = mission.branch();
        return place.tree()
                .unfinishedOperation()
                .filter(unused -> status.isOn(branch)
                        || place.tree()
                                .interruptedBranch()
                                .filter(branch::equals)
                                .isPresent());
    }

    private void putSubmodulesBack() {
        try {
            place.tree().updateSubmodules(false);
        } catch (RefusalException e) {
            // The abort goes on, and a worktree whose submodules differ is kept.
            locked.log(EventKind.NOTE, SheldonException.describe(e));
        }
    }

    private Status swept(Status status) {
        userFiles.unstage(status);
        if (status.isOn(mission.branch()) && place.tree().unfinishedOperation().isEmpty()) {
            try {
                userFiles.fromBranch(status);
            } catch (RefusalException e) {
                // A signer that fails must not stand in the way of an abort. The user's files stay on the disk even so.
                locked.log(EventKind.NOT_SWEPT, SheldonException.describe(e));
            }
        }
        return place.tree().status();
    }

    /** In the user's checkout: the files that the Worker wrote with its tools, or has changed in its commits. */
    private List<String> workers(Status status, List<String> dirty) {
        Stream<String> files = dirty.stream().filter(path -> !path.endsWith("/"));
        if (dirty.isEmpty() || mission.isolation() == Isolation.WORKTREE) {
            return files.toList();
        }
        var own = new HashSet<>(locked.folder().touched(place.tree().root()));
        new Diffs(place.tree().git())
                .changes(mission.baseCommit(), status.head())
                .forEach(change -> own.add(change.path()));
        return files.filter(own::contains).toList();
    }

    private String commit(List<String> files) {
        try {
            place.tree().stage(files);
            place.tree().commit("Unfinished work of an aborted mission", files);
            return "The Worker's are also committed on " + mission.branch() + ": " + DisplayText.list(files) + ".";
        } catch (SheldonException e) {
            place.tree().discard(files);
            return "The Worker's are only there, since "
                    + SheldonException.describe(e).lines().findFirst().orElse("");
        }
    }
}
