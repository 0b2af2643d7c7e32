package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.TextFiles;

/**
 * A git folder for hooks to run in, like that of a linked worktree: its HEAD is the base branch, its index holds the tree
 * that lands, and its files are the workspace's. So a hook sees what it would see under {@code git merge}, while the real
 * HEAD and index stay as they are, whenever the server dies.
 */
final class HookView implements AutoCloseable {
    private final Path folder;
    private final Git git;

    /** HEAD's reflog has the old base last but one, since hooks ask for {@code HEAD@{1}}. */
    HookView(Git workspace, Branches.Tip base, String tree, String action) {
        Path own = Project.gitFolder(workspace.folder());
        this.folder = own.resolve("sheldon-hooks");
        this.git = workspace
                .with("GIT_DIR", folder.toString())
                .with("GIT_WORK_TREE", workspace.folder().toString())
                .with("GIT_REFLOG_ACTION", action);
        Disk.delete(folder);
        Disk.writeDerived(folder.resolve("commondir"), Project.commonGitFolder(workspace.folder()) + "\n");
        Disk.writeDerived(folder.resolve("HEAD"), base.commit() + "\n");
        if (!RefFiles.areUsed(workspace)) {
            Disk.makeFolder(folder.resolve("reftable"));
        }
        for (String file : List.of("config.worktree", "info/sparse-checkout")) {
            TextFiles.readIfPresent(own.resolve(file)).ifPresent(text -> Disk.writeDerived(folder.resolve(file), text));
        }
        linkHooks(Project.commonGitFolder(workspace.folder()).resolve("hooks"));
        // Starting from the real index keeps what it knows of the files, so that a hook's git need not read them all.
        new Guard(withoutHooks(workspace).withSetting("core.splitIndex", "false"))
                .run(
                        AtRisk.NOTHING,
                        "",
                        "read-tree",
                        "--reset",
                        "-i",
                        "--index-output=" + folder.resolve("index"),
                        tree);
        var refs = new Guard(withoutHooks(git));
        refs.run(AtRisk.NOTHING, "", "update-ref", "ORIG_HEAD", base.commit());
        refs.run(AtRisk.NOTHING, "", "update-ref", "--no-deref", "HEAD", base.commit());
        refs.run(AtRisk.NOTHING, "", "symbolic-ref", "-m", action, "HEAD", Branches.ref(base.branch()));
    }

    /** Hooks look for their helpers below `git rev-parse --git-dir`. */
    private void linkHooks(Path hooks) {
        try {
            Files.createSymbolicLink(folder.resolve("hooks"), hooks);
        } catch (IOException e) {
            throw EnvironmentException.of("link", hooks, e);
        }
    }

    private static Git withoutHooks(Git git) {
        return git.withSetting("core.hooksPath", "/dev/null");
    }

    /** Writes a file of git's, such as MERGE_MSG, and returns its path. */
    Path write(String name, String text) {
        Disk.writeDerived(folder.resolve(name), text);
        return folder.resolve(name);
    }

    /** Returns why the hook failed, if it did. */
    Optional<String> run(String hook, String... arguments) {
        Exec.Result result = git.attempt(
                Stream.concat(Stream.of("hook", "run", "--ignore-missing", hook, "--"), Stream.of(arguments))
                        .toArray(String[]::new));
        return result.ok() ? Optional.empty() : Optional.of(git.why(result));
    }

    @Override
    public void close() {
        Disk.delete(folder);
    }
}
