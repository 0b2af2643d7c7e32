package sheldon.mission.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Diffs;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.SealedStore;
import sheldon.proof.FileOwnership;

/** What a Worker has changed in the workspace and not yet committed. The user's own files are left out. */
public final class UncommittedWork {
    /** Git is started once for each new file. */
    private static final int MOST_NEW_FILES_SHOWN = 30;

    private final Git git;
    private final List<String> edited;
    private final List<String> added;

    private UncommittedWork(Git git, List<String> edited, List<String> added) {
        this.git = git;
        this.edited = edited;
        this.added = added;
    }

    /** Only on the Worker's turn: at other times the checks and probes may be changing the workspace. */
    public static UncommittedWork of(Project project, Mission mission, Optional<Path> workspace) {
        Optional<FileOwnership> ownership = mission.phase() == Phase.IMPLEMENTING
                ? new SealedStore(project, mission.id()).knownOwnership()
                : Optional.empty();
        if (workspace.isPresent()
                && ownership.isPresent()
                && Files.exists(workspace.get().resolve(".git"))) {
            Git git = project.git().in(workspace.get());
            Status status = new WorkingCopy(git).status();
            if (status.isOn(mission.branch())) {
                return new UncommittedWork(git, status.edits(), ownership.get().strays(workspace.get(), status));
            }
        }
        return new UncommittedWork(project.git(), List.of(), List.of());
    }

    public List<String> files() {
        return Stream.concat(edited.stream(), added.stream()).sorted().toList();
    }

    /** The first so many characters of the changes. */
    public DiffPage page(int size) {
        var diffs = new Diffs(git);
        Diffs.Page page = edited.isEmpty() ? new Diffs.Page("", false) : diffs.uncommittedPatch(size);
        for (String file : added.subList(0, Math.min(added.size(), MOST_NEW_FILES_SHOWN))) {
            if (!page.more()) {
                Diffs.Page next = diffs.newFilePatch(file, size - page.text().length());
                page = new Diffs.Page(page.text() + next.text(), next.more());
            }
        }
        return DiffPage.of(new Diffs.Page(page.text(), page.more() || added.size() > MOST_NEW_FILES_SHOWN), 0);
    }
}
