package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.io.Disk;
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
        if (!Files.exists(folder)) {
            removeScratch(folder);
        }
        var git = project.git();
        Exec.Result result = exclusively(() -> new Guard(git)
                .attempt(
                        AtRisk.NOTHING,
                        "",
                        Stream.concat(Stream.of("worktree", "add", "-q"), what.stream())
                                .toArray(String[]::new)));
        if (!result.ok()) {
            throw new RefusalException("git could not make the worktree " + folder + ": " + git.why(result)
                    + "\nFix that, then try again.");
        }
        return new WorkingCopy(git.in(folder));
    }

    /** Ties a worktree to this repository again, after the project's folder was moved or copied. */
    public void reconnect(Path folder) {
        WorktreeLink.repair(folder, project.commonGitFolder());
    }

    /** Makes a deleted worktree again. Where git still has its record, its HEAD and its staged files come back with it. */
    public void restore(Path folder, String branch) {
        Optional<Path> record = WorktreeLink.recordOf(folder, project.commonGitFolder());
        if (record.isEmpty()) {
            add(folder, branch);
            return;
        }
        if (Disk.list(folder).isEmpty()) {
            // Sheldon's notes in the record describe files that are gone.
            Disk.list(record.get()).stream()
                    .filter(file -> file.getFileName().toString().startsWith("sheldon-"))
                    .forEach(Disk::delete);
        }
        WorktreeLink.write(folder, record.get());
        // Without --force it writes only the files that are missing.
        new Guard(project.git().in(folder))
                .attempt(AtRisk.NOTHING, "", "checkout-index", "--all", "--quiet", "--index");
    }

    /** Removes a worktree, after its commits and these uncommitted files are saved. */
    public void remove(WorkingCopy tree, Status status, Collection<String> files) {
        tree.saveCommits(Stream.concat(tree.visited(Instant.EPOCH).stream(), Stream.of(status.head()))
                .toList());
        tree.saveFiles(status, files);
        removeScratch(tree.root());
    }

    /** Removes a worktree in which nobody has worked. For a folder that is already gone, this drops git's record of it. */
    public void removeScratch(Path folder) {
        Exec.Result result = exclusively(() -> new Guard(project.git())
                .attempt(AtRisk.NOTHING, "", "worktree", "remove", "--force", "--force", folder.toString()));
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
        Exec.Result result = new Guard(git)
                .attempt(
                        AtRisk.NOTHING,
                        "",
                        "-c",
                        "status.showUntrackedFiles=all",
                        "worktree",
                        "remove",
                        folder.toString());
        return result.ok() ? Optional.empty() : Optional.of(git.why(result));
    }
}
