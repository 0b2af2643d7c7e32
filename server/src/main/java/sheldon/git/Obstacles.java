package sheldon.git;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import sheldon.io.Disk;
import sheldon.io.FileVersion;

/**
 * The files that a move of a work tree would overwrite, sorted by {@link FileRules}. Git's own check is not enough: in a
 * true merge it overwrites ignored files, and deletes ignored folders.
 */
final class Obstacles {
    private final Git git;
    private final FileRules rules;
    private final Map<String, Change> changes;
    private final Map<String, Status.Entry> edited;
    private final Map<String, String> deletedInLowerCase = new HashMap<>();
    final Set<String> disposable = new TreeSet<>();
    final Set<String> staying = new TreeSet<>();
    final Set<String> blocking = new TreeSet<>();

    /** Edits in Sheldon's own folders always stay: they are the user's, and never a reason to stop a mission. */
    Obstacles(Git git, Status status, List<Change> moved, FileRules rules) {
        this.git = git;
        this.rules = rules;
        this.changes = moved.stream().collect(Collectors.toMap(Change::path, change -> change));
        this.edited = status.changed().stream()
                .collect(Collectors.toMap(Status.Entry::path, entry -> entry, (one, other) -> one));
        for (Change change : moved) {
            if (rules.staying().test(change.path()) && (isFile(change.path()) || edited.containsKey(change.path()))) {
                staying.add(change.path());
            } else if (change.kind() == Change.Kind.DELETED) {
                deletedInLowerCase.put(change.path().toLowerCase(Locale.ROOT), change.path());
            }
        }
        moved.stream().filter(change -> !staying.contains(change.path())).forEach(this::look);
    }

    private void look(Change change) {
        String path = change.path();
        Status.Entry edit = edited.get(path);
        if (edit != null
                && (edit.submodule()
                        || (edit.isStaged()
                                && edit.blob().equals(change.blob())
                                && change.kind() != Change.Kind.DELETED))) {
            // Git leaves the file alone, or refuses.
            return;
        }
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (isFile(path.substring(0, slash))) {
                foundUnlessDeleted(path.substring(0, slash));
                return;
            }
        }
        if (Files.isDirectory(git.folder().resolve(path), LinkOption.NOFOLLOW_LINKS)) {
            if (change.kind() != Change.Kind.DELETED && !change.isSubmodule()) {
                lookInFolder(path);
            }
        } else if (edit != null && (edit.isStaged() || edit.file() != 'D')) {
            found(path);
        } else if (change.kind() == Change.Kind.ADDED && isFile(path)) {
            foundUnlessDeleted(path);
        }
    }

    private void lookInFolder(String folder) {
        if (Files.exists(git.folder().resolve(folder).resolve(".git"))) {
            blocking.add(folder + "/");
            return;
        }
        for (Path entry : Disk.list(git.folder().resolve(folder))) {
            String path = folder + "/" + entry.getFileName();
            if (isFile(path)) {
                foundUnlessDeleted(path);
            } else {
                lookInFolder(path);
            }
        }
    }

    /** A tracked file that the move deletes is not in the way. On macOS it may be found under another spelling. */
    private void foundUnlessDeleted(String path) {
        String deleted = deletedInLowerCase.get(path.toLowerCase(Locale.ROOT));
        boolean goes = (changes.containsKey(path)
                        && changes.get(path).kind() == Change.Kind.DELETED
                        && !staying.contains(path))
                || (deleted != null
                        && FileVersion.of(git.folder().resolve(deleted))
                                .equals(FileVersion.of(git.folder().resolve(path))));
        if (staying.contains(path)) {
            blocking.add(path);
        } else if (!goes) {
            found(path);
        }
    }

    private void found(String path) {
        Status.Entry edit = edited.get(path);
        if (edit != null && edit.conflicted()) {
            blocking.add(path);
        } else if (((edit == null || !edit.isStaged()) && comesBackAsItIs(path))
                || rules.disposable().test(path)) {
            disposable.add(path);
        } else {
            (Project.isOwn(path) && changes.containsKey(path) ? staying : blocking).add(path);
        }
    }

    private boolean comesBackAsItIs(String path) {
        Change change = changes.get(path);
        if (change == null
                || change.kind() == Change.Kind.DELETED
                || !Files.isRegularFile(git.folder().resolve(path), LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        var incoming = new IndexEntry(path, change.mode(), change.blob());
        return incoming.isFile() && incoming.hasTheBytesOf(git.folder().resolve(path));
    }

    private boolean isFile(String path) {
        Path file = git.folder().resolve(path);
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS);
    }
}
