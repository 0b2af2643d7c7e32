package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.FileVersion;
import sheldon.io.RefusalException;
import sheldon.proof.FileOwnership;

/** The ignored files in a worktree that someone made or changed there, and that no install or build would make again. */
final class IgnoredWork {
    private static final int MOST_MEGABYTES = 100;
    private static final Pattern GENERATED_FOLDER = Pattern.compile(
            "node_modules|vendor|Pods|target|_?build|dist|out|obj|bin|coverage|__pycache__|.*\\.egg-info|\\.(.*cache|build|gradle|next|nuxt|turbo|tox|terraform|yarn|pnpm-store)");
    private static final Pattern GENERATED_FILE =
            Pattern.compile(".*\\.(log|pyc|o|class|tsbuildinfo)|\\.(DS_Store|coverage|eslintcache)");
    private final Path root;
    private final FileOwnership ownership;
    private final List<String> found = new ArrayList<>();

    IgnoredWork(Path root, FileOwnership ownership) {
        this.root = root;
        this.ownership = ownership;
    }

    /** Refuses where they are too large to go into the repository. */
    List<String> in(Status status) {
        status.ignored().forEach(path -> look(root.resolve(path), true));
        if (found.stream()
                        .mapToLong(path -> FileVersion.of(root.resolve(path)).size())
                        .sum()
                > (long) MOST_MEGABYTES << 20) {
            throw new RefusalException(root + " has more than " + MOST_MEGABYTES
                    + " MB of ignored files that were made there: " + DisplayText.list(found)
                    + ". Save what you need; `sheldon gc` then removes the worktree.");
        }
        return found;
    }

    /** A file that is ignored by itself, such as a database, counts even if a check was the last to write it. */
    private void look(Path file, boolean byItself) {
        String name = file.getFileName().toString();
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            if (!GENERATED_FOLDER.matcher(name).matches()
                    && !Files.exists(file.resolve("pyvenv.cfg"))
                    && Files.isReadable(file)) {
                Disk.list(file).forEach(entry -> look(entry, false));
            }
        } else if (!GENERATED_FILE.matcher(name).matches()
                && (ownership.isByHand(file)
                        || (byItself && FileVersion.of(file).modifiedNanos() > ownership.since()))) {
            found.add(root.relativize(file).toString());
        }
    }
}
