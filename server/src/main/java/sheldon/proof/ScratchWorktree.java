package sheldon.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.git.Worktrees;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Progress;

/** A throw-away worktree of one commit, in which checks see that commit and nothing else. */
final class ScratchWorktree implements AutoCloseable {
    private final Worktrees worktrees;
    private final Path folder;
    private final WorkingCopy tree;
    private final Thread onInterrupt = new Thread(this::remove);

    ScratchWorktree(Project project, String commit) {
        worktrees = new Worktrees(project);
        try {
            folder = Disk.real(Files.createTempDirectory("sheldon-replay-"));
        } catch (IOException e) {
            throw EnvironmentException.of("create a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        tree = worktrees.addDetached(folder, commit);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /** Prepares the worktree, and gives a runner for it. */
    CheckRunner prepare(List<String> setups, Progress progress) {
        tree.updateSubmodules(true);
        var runner = new CheckRunner(tree.git().environment(), progress);
        for (String setup : setups) {
            CheckResult result = runner.setUp(setup);
            if (result.isRed()) {
                throw new EnvironmentException("The setup `" + DisplayText.line(setup, 80) + "` failed ("
                        + result.cause() + "), so no check was run:\n" + result.output()
                        + "\nMend it, or give another with --setup.");
            }
        }
        return runner;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        remove();
    }

    private void remove() {
        worktrees.remove(folder);
    }
}
