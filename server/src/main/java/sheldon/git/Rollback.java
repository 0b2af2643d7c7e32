package sheldon.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import sheldon.io.Disk;
import sheldon.io.EnvironmentException;
import sheldon.io.FileVersion;
import sheldon.io.SheldonException;

/**
 * Copies of the files that git is about to replace. Git that is stopped half way, by a slow filter, a hook or a full disk,
 * leaves some new files behind, and these would pass for the user's edits. Putting copies back needs no filter.
 */
final class Rollback implements AutoCloseable {
    private static final String FOLDER = "sheldon-rollback-";
    private static final Duration LEFT_BY_A_CRASH = Duration.ofDays(1);
    private final WorkingCopy tree;
    private final Path copies;
    private final Map<String, FileVersion> before = new TreeMap<>();

    Rollback(WorkingCopy tree, List<String> paths) {
        this.tree = tree;
        Path gitFolder = Project.gitFolder(tree.root());
        Disk.list(gitFolder).stream()
                .filter(old -> old.getFileName().toString().startsWith(FOLDER))
                .filter(old -> old.toFile().lastModified()
                        < Instant.now().minus(LEFT_BY_A_CRASH).toEpochMilli())
                .forEach(Disk::delete);
        this.copies = gitFolder.resolve(FOLDER + UUID.randomUUID());
        try {
            for (String path : paths) {
                before.put(path, version(path));
                if (!version(path).equals(FileVersion.MISSING)) {
                    copy(tree.root().resolve(path), copies.resolve(path));
                }
            }
        } catch (SheldonException e) {
            Disk.delete(copies);
            throw e;
        }
    }

    /**
     * Takes back what git wrote on its way to this tree, and returns the files that changed in any other way. Those may be
     * the user's edits, so they stay.
     */
    List<String> undo(String result) {
        List<String> changed = before.keySet().stream()
                .filter(path -> !version(path).equals(before.get(path)))
                .toList();
        if (changed.isEmpty()) {
            return List.of();
        }
        Set<String> present = changed.stream()
                .filter(path -> !version(path).equals(FileVersion.MISSING))
                .collect(Collectors.toSet());
        List<String> others = new Diffs(tree.git())
                .changes(result, ScratchIndex.withFiles(tree.git(), result, present)).stream()
                        .map(Change::path)
                        .filter(present::contains)
                        .toList();
        List<String> gits =
                changed.stream().filter(path -> !others.contains(path)).toList();
        gits.stream().filter(present::contains).forEach(this::delete);
        gits.stream()
                .filter(path -> !FileVersion.MISSING.equals(before.get(path)))
                .forEach(path -> copy(copies.resolve(path), tree.root().resolve(path)));
        // What git staged is in the result, and nothing else was staged at these paths.
        tree.unstage(AtRisk.NOTHING, gits);
        return others;
    }

    private void delete(String path) {
        Path file = tree.root().resolve(path);
        do {
            Disk.delete(file);
            file = Objects.requireNonNull(file.getParent());
        } while (!file.equals(tree.root()) && Disk.list(file).isEmpty());
    }

    /** Of a link, the link's own. A folder, or a file behind a linked folder, counts as missing. */
    private FileVersion version(String path) {
        Path file = tree.root().resolve(path);
        try {
            var found = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            boolean behindLink = !Disk.real(Objects.requireNonNull(file.getParent()))
                    .equals(Disk.real(tree.root()).resolve(path).getParent());
            return found.isDirectory() || found.isOther() || behindLink
                    ? FileVersion.MISSING
                    : new FileVersion(found.size(), found.lastModifiedTime().to(TimeUnit.NANOSECONDS), found.fileKey());
        } catch (IOException e) {
            return FileVersion.MISSING;
        }
    }

    private static void copy(Path from, Path to) {
        Disk.makeFolder(Objects.requireNonNull(to.getParent()));
        try {
            Files.copy(from, to, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw EnvironmentException.of("copy", from, e);
        }
    }

    @Override
    public void close() {
        Disk.delete(copies);
    }
}
