package sheldon.git;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.FileVersion;
import sheldon.io.RefusalException;

/** What only the disk or the index has of some paths, as a commit on top of HEAD. Staged versions are in its parent. */
final class Snapshot {
    private final Git git;
    private final Status status;
    private final Set<String> files = new TreeSet<>();
    private final List<Status.Entry> staged = new ArrayList<>();
    private final List<Object> versions = new ArrayList<>();

    private Snapshot(Git git, Status status, Collection<String> paths) {
        this.git = git;
        this.status = status;
        var wanted = Set.copyOf(paths);
        for (Status.Entry entry : status.changed()) {
            if (wanted.contains(entry.path()) && entry.isOnlyStaged() && isNew(entry.path(), entry.blob())) {
                staged.add(entry);
            }
        }
    }

    /** A staged version that is also on the disk is not at risk while the file stays. */
    static Snapshot ofStaged(Git git, Status status, Collection<String> paths) {
        return new Snapshot(git, status, paths);
    }

    static Snapshot ofFiles(Git git, Status status, Collection<String> paths) {
        var snapshot = new Snapshot(git, status, paths);
        Set<String> submodules = status.changed().stream()
                .filter(Status.Entry::submodule)
                .map(Status.Entry::path)
                .collect(Collectors.toSet());
        paths.stream()
                .filter(path -> !submodules.contains(path))
                .forEach(path -> snapshot.add(git.folder().resolve(path)));
        return snapshot;
    }

    private void add(Path file) {
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            if (Files.exists(file.resolve(".git"))) {
                throw new RefusalException(
                        file + " is a repository of its own, which git cannot save. Move it away, then try again.");
            }
            Disk.list(file).forEach(this::add);
            return;
        }
        String path = git.folder().relativize(file).toString();
        boolean storable = Files.isSymbolicLink(file) || Files.isRegularFile(file) || !Files.exists(file);
        if (storable && isNew(path, FileVersion.of(file))) {
            files.add(path);
        }
    }

    private boolean isNew(String path, Object content) {
        List<Object> version = List.of(git.folder(), path, content);
        versions.add(version);
        return !git.backups().has(version);
    }

    /** Empty if HEAD has all of it. */
    Optional<String> commit() {
        if (files.isEmpty() && staged.isEmpty()) {
            return Optional.empty();
        }
        var commits = new Commits(git);
        String commit = status.head();
        if (!staged.isEmpty()) {
            commit = commits.draft(ScratchIndex.withStaged(git, commit, staged), List.of(commit), "Staged files\n");
        }
        if (!files.isEmpty()) {
            String tree = ScratchIndex.withFiles(git, commit, files);
            commit = tree.equals(commits.tree(commit))
                    ? commit
                    : commits.draft(tree, List.of(commit), "Uncommitted files\n");
        }
        return commit.equals(status.head()) ? Optional.empty() : Optional.of(commit);
    }

    List<String> paths() {
        return Stream.concat(files.stream(), staged.stream().map(Status.Entry::path))
                .distinct()
                .toList();
    }

    List<Object> versions() {
        return versions;
    }
}
