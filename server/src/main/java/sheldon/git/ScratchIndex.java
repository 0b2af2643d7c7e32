package sheldon.git;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import sheldon.io.Disk;

/** Makes a tree from a commit's, in an index of its own. The real index and the files are left alone. */
final class ScratchIndex {
    private ScratchIndex() {}

    /** With these paths as they are on the disk. */
    static String withFiles(Git git, String commit, Collection<String> paths) {
        return edited(
                git,
                commit,
                Git.joined(paths),
                "-c",
                "core.safecrlf=false",
                "update-index",
                "--add",
                "--remove",
                "--replace",
                "-z",
                "--stdin");
    }

    /** With these paths as another commit has them. */
    static String withPathsOf(Git git, String commit, Collection<String> paths, String other) {
        return edited(
                git,
                commit,
                Git.joined(paths),
                "--literal-pathspecs",
                "reset",
                "-q",
                other,
                Git.PATHS_FROM_INPUT,
                Git.PATHS_END_IN_NUL);
    }

    static String withStaged(Git git, String commit, List<Status.Entry> entries) {
        List<String> lines = entries.stream()
                .map(entry -> entry.mode() + " " + entry.blob() + "\t" + entry.path())
                .toList();
        return withLines(git, commit, lines);
    }

    /** With these lines of {@code update-index --index-info} applied. */
    static String withLines(Git git, String commit, List<String> lines) {
        return edited(git, commit, Git.joined(lines), "update-index", "--replace", "-z", "--index-info");
    }

    private static String edited(Git git, String commit, String input, String... edit) {
        Path index = Project.gitFolder(git.folder()).resolve("sheldon-index-" + UUID.randomUUID());
        Git scratch = git.with("GIT_INDEX_FILE", index.toString());
        try {
            scratch.run("read-tree", commit);
            if (!input.isEmpty()) {
                scratch.feed(input, edit);
            }
            return scratch.run("write-tree");
        } finally {
            Disk.delete(index);
        }
    }
}
