package sheldon.gc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.git.WorktreeList;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.state.MissionSummary;

/** Judges the worktree of an ended mission. One is left only when something went wrong, so any doubt keeps it. */
final class LeftWorktree {
    private final Project project;
    private final MissionSummary mission;
    private final Path folder;

    LeftWorktree(Project project, MissionSummary mission, Path folder) {
        this.project = project;
        this.mission = mission;
        this.folder = folder;
    }

    /** Empty if there is neither a folder nor git's record of one. */
    Optional<Leftover> judge(WorktreeList.@Nullable Checkout known, Path currentFolder) {
        boolean exists = Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
        if (known == null) {
            return exists
                    ? Optional.of(
                            at("").keep("git has no record of this folder; look through it and remove it by hand"))
                    : Optional.empty();
        }
        Leftover found = at(known.head());
        if (known.locked()) {
            return Optional.of(found.keep("it is locked; `git worktree unlock` lets it go"));
        }
        if (currentFolder.startsWith(folder)) {
            return Optional.of(found.keep("it is the current folder"));
        }
        if (known.branch() != null && !known.branch().equals(mission.branch())) {
            return Optional.of(found.keep("the branch " + known.branch() + " is checked out in it"));
        }
        try {
            return Optional.of(exists ? byContent(found) : found);
        } catch (SheldonException | IOException | UncheckedIOException e) {
            return Optional.of(
                    found.keep("it cannot be read: " + DisplayText.line(String.valueOf(e.getMessage()), 200)));
        }
    }

    private Leftover at(String commit) {
        return Leftover.of(Leftover.Kind.WORKTREE, project.relative(folder), commit, mission);
    }

    private Leftover byContent(Leftover found) throws IOException {
        if (!Files.isRegularFile(folder.resolve(".git"))) {
            return found.keep("it has lost its .git file; look through it and remove it by hand");
        }
        var tree = new WorkingCopy(project.git().in(folder));
        String remedy = "; save what you need, then use `git worktree remove --force`";
        Optional<String> operation = tree.unfinishedOperation();
        if (operation.isPresent()) {
            return found.keep("a " + operation.get() + " is in progress in it" + remedy);
        }
        if (holdsARepository()) {
            return found.keep("it holds a submodule or a nested repository" + remedy);
        }
        String stranded = stranded(tree, found.commit());
        if (!stranded.isEmpty()) {
            return found.keep("only its reflog has the commit " + Commit.brief(stranded) + remedy);
        }
        Status status = tree.status();
        List<String> dirty = tree.dirty(status);
        return dirty.isEmpty()
                ? found.withIgnored(status.ignored())
                : found.keep("it has uncommitted files (" + DisplayText.list(dirty) + ")" + remedy);
    }

    /** A commit that was made on a detached HEAD and that nothing listed leads to; empty if there is none. */
    private static String stranded(WorkingCopy tree, String head) {
        return new Commits(tree.git())
                .unreachable(tree.visited(Instant.EPOCH), head)
                .orElse("");
    }

    /** Git's status does not look inside an ignored folder. */
    private boolean holdsARepository() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.anyMatch(file -> file.endsWith(".git") && !file.equals(folder.resolve(".git")));
        }
    }
}
