package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.Exec;
import sheldon.io.RefusalException;

/** The repository's work trees, and the branch that each has checked out. */
public final class WorktreeList {
    private static final String HEADS = Branches.ref("");

    private WorktreeList() {}

    /**
     * A work tree that git has a record of; its folder may be gone.
     *
     * @param branch checked out there, or being rebased or bisected
     */
    public record Checkout(
            Path folder, String head, @Nullable String branch, boolean locked) {}

    /** The main work tree comes first. */
    public static List<Checkout> of(Git git) {
        var checkouts = new ArrayList<Checkout>();
        for (String record : git.run("worktree", "list", "--porcelain", "-z").split("\0\0", 0)) {
            var fields = new HashMap<String, String>();
            for (String field : Git.split(record)) {
                String[] parts = field.split(" ", 2);
                fields.put(parts[0], parts.length > 1 ? parts[1] : "");
            }
            Path listed = Path.of(Objects.requireNonNull(fields.get("worktree")));
            Path folder = checkouts.isEmpty() ? mainFolder(git, listed) : listed;
            String branch = Optional.ofNullable(fields.get("branch"))
                    .map(name -> name.replaceFirst("^" + HEADS, ""))
                    .or(() -> exists(folder) ? new WorkingCopy(git.in(folder)).interruptedBranch() : Optional.empty())
                    .orElse(null);
            checkouts.add(new Checkout(folder, fields.getOrDefault("HEAD", ""), branch, fields.containsKey("locked")));
        }
        return checkouts;
    }

    /** The work tree whose files would go stale if the branch moved without them. */
    public static Optional<Path> holding(Git git, String branch) {
        List<Checkout> all = of(git);
        if (branch.equals(all.get(0).branch()) && !exists(all.get(0).folder())) {
            throw new RefusalException(branch + " is checked out in the main work tree of "
                    + all.get(0).folder()
                    + ", and git has no record of where that is. Switch it to another branch, then try again.");
        }
        return all.stream()
                .filter(checkout -> branch.equals(checkout.branch()))
                .map(Checkout::folder)
                // A copied repository still lists the worktrees of the original.
                .filter(folder -> WorktreeLink.leadsTo(folder, Project.commonGitFolder(git.folder())))
                .findFirst();
    }

    /** Whether it is plain, without starting git, that this is the only work tree and that it is on this branch. */
    public static boolean isAloneOn(Git git, String branch) {
        Path own = Project.gitFolder(git.folder());
        return isMain(git)
                && !Files.exists(own.resolve("worktrees"))
                && RefFiles.branch(git).filter(branch::equals).isPresent()
                && new WorkingCopy(git).interruptedBranch().isEmpty();
    }

    /** For a submodule, or a repository made with --separate-git-dir, git lists the git folder in its place. */
    private static Path mainFolder(Git git, Path listed) {
        if (isMain(git)) {
            return git.folder();
        }
        if (exists(listed)) {
            return listed;
        }
        Exec.Result top = git.attempt("--git-dir=" + listed, "config", "core.worktree");
        return top.ok() ? listed.resolve(top.out().strip()).normalize() : listed;
    }

    private static boolean isMain(Git git) {
        return !Files.exists(Project.gitFolder(git.folder()).resolve("commondir"));
    }

    private static boolean exists(Path folder) {
        return Files.exists(folder.resolve(".git"));
    }
}
