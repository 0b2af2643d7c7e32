package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.io.Exec;
import sheldon.io.Lock;
import sheldon.io.RefusalException;

/** Adds and removes linked worktrees, one at a time: git trips over one that another git has only half made. */
public final class Worktrees {
    private final Project project;

    public Worktrees(Project project) {
        this.project = project;
    }

    public WorkingCopy add(Path folder, String branch) {
        return add(folder, List.of(folder.toString(), branch));
    }

    public WorkingCopy addDetached(Path folder, String commit) {
        return add(folder, List.of("--detach", folder.toString(), commit));
    }

    private WorkingCopy add(Path folder, List<String> what) {
        remove(folder, false);
        exclusively(() -> project.git()
                .run(Stream.concat(Stream.of("worktree", "add", "-q"), what.stream())
                        .toArray(String[]::new)));
        return new WorkingCopy(project.git().in(folder));
    }

    /** A worktree and its repository know each other by absolute paths, which a move of the project's folder breaks. */
    public void reconnect(Path folder) {
        if (Files.exists(folder.resolve(".git")) && !Files.exists(Project.gitFolder(folder))) {
            exclusively(() -> project.git().attempt("worktree", "repair", folder.toString()));
        }
    }

    /** Removes the worktree with all that is in it. The caller has saved what matters. */
    public void remove(Path folder) {
        remove(folder, true);
    }

    private void remove(Path folder, boolean withFiles) {
        if (!withFiles && Files.exists(folder)) {
            return;
        }
        // For a folder that is already gone, this drops git's record of it, if it has one.
        Exec.Result result =
                exclusively(() -> project.git().attempt("worktree", "remove", "--force", "--force", folder.toString()));
        if (Files.exists(folder)) {
            throw new RefusalException(
                    "git could not remove " + folder + ": " + project.git().why(result) + "\nRemove it by hand.");
        }
    }

    /** Runs a git command that reads the list of worktrees. */
    public <T> T exclusively(Supplier<T> work) {
        return Lock.holding(project.commonGitFolder().resolve("sheldon/worktrees.lock"), work);
    }

    /** Removes a worktree unless it holds changes or untracked files, and says why if git refuses. */
    public Optional<String> removeIfClean(Path folder) {
        Git git = project.git();
        Exec.Result result =
                git.attempt("-c", "status.showUntrackedFiles=all", "worktree", "remove", folder.toString());
        return result.ok() ? Optional.empty() : Optional.of(git.why(result));
    }
}
