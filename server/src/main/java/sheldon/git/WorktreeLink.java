package sheldon.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import sheldon.io.Disk;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/**
 * A worktree and its repository know each other by absolute paths. After a move of the project's folder they lead
 * nowhere, and after a copy they lead to the original. {@code git worktree repair} would then change the original too.
 */
final class WorktreeLink {
    private WorktreeLink() {}

    /** Whether the folder is a work tree of the repository with this common git folder. */
    static boolean leadsTo(Path folder, Path common) {
        return Files.exists(folder.resolve(".git"))
                && Disk.real(Project.commonGitFolder(folder)).equals(Disk.real(common));
    }

    /** Ties the worktree to its record in this repository, if either points elsewhere. */
    static void repair(Path folder, Path common) {
        if (!Files.isRegularFile(folder.resolve(".git"))) {
            return;
        }
        Path named = Project.gitFolder(folder);
        Path record = Disk.real(common).resolve("worktrees").resolve(named.getFileName());
        if (!Files.isDirectory(record)) {
            throw new RefusalException("git has no record of the worktree " + folder
                    + " in this repository. Move the folder away, and Sheldon makes it again from the branch.");
        }
        Path known = knownFolder(record);
        if (known.equals(Disk.real(folder)) && named.equals(record)) {
            return;
        }
        if (!known.equals(Disk.real(folder)) && leadsTo(known, common)) {
            throw new RefusalException(folder + " is a copy of " + known
                    + ", and both use one git folder. Go on with the mission in the original project.");
        }
        write(folder, record);
    }

    /** The record that git still has of a worktree whose folder, or whose .git file, is gone. */
    static Optional<Path> recordOf(Path folder, Path common) {
        return Disk.list(common.resolve("worktrees")).stream()
                .filter(record -> knownFolder(record).equals(Disk.real(folder)))
                .findFirst();
    }

    static void write(Path folder, Path record) {
        Disk.write(record.resolve("gitdir"), Disk.real(folder).resolve(".git") + "\n");
        Disk.write(folder.resolve(".git"), "gitdir: " + Disk.real(record) + "\n");
    }

    private static Path knownFolder(Path record) {
        return Disk.real(record.resolve(TextFiles.readIfPresent(record.resolve("gitdir"))
                .orElse(".git")
                .strip()
                .replaceFirst("\\.git$", "")));
    }
}
