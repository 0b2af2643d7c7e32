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
import sheldon.proof.environment.IncludedFiles;

/** A throw-away worktree of one commit, in which checks see that commit and nothing else. */
final class ScratchWorktree implements AutoCloseable {
    private final Project project;
    private final Worktrees worktrees;
    private final Path folder;
    private final WorkingCopy tree;
    private final Thread onInterrupt = new Thread(this::remove);

    ScratchWorktree(Project project, String commit) {
        this.project = project;
        worktrees = new Worktrees(project);
        try {
            folder = Disk.real(Files.createTempDirectory("sheldon-replay-"));
        } catch (IOException e) {
            throw EnvironmentException.of("create a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
        tree = worktrees.addDetached(folder, commit);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /** Gives the worktree its submodules and those of the included files that this clone has, and runs each setup. */
    CheckPlace prepare(String mission, List<String> included, List<String> setups, Progress progress) {
        tree.updateSubmodules(true);
        new IncludedFiles(included).copy(project.git(), tree.git(), progress);
        var place = new CheckPlace(project, tree, mission, folder);
        for (String setup : setups) {
            CheckResult result = place.setUp(setup, progress);
            if (result.isRed()) {
                throw new EnvironmentException("The setup `" + DisplayText.line(setup, 80) + "` failed ("
                        + result.cause() + "), so no check was run:\n" + result.output()
                        + "\nFix it, or give another with --setup.");
            }
        }
        return place;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        remove();
    }

    private void remove() {
        worktrees.removeScratch(folder);
    }
}
