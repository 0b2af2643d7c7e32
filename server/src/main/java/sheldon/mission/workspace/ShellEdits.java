package sheldon.mission.workspace;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.FileClock;

/**
 * Tells what the Worker's shell commands changed in the user's checkout from what the user changed there. It compares
 * the checkout before and after each command. A file that someone else has changed too is not the Worker's.
 */
public final class ShellEdits {
    /** The host reports the end of a command a little after it. */
    private static final Duration REPORT_DELAY = Duration.ofSeconds(1);

    private final MissionFolder folder;
    private final WorkingCopy tree;

    /**
     * @param announcedAt when the host announced the command that is running; 0 between commands
     * @param workers the change time of each file as the Worker's command left it
     * @param others the files that changed at any other time
     */
    record Notes(long announcedAt, Map<String, Long> workers, Set<String> others) {}

    public ShellEdits(MissionFolder folder, WorkingCopy tree) {
        this.folder = folder;
        this.tree = tree;
    }

    public void beforeCommand() {
        update(notes -> {
            var others = new TreeSet<>(notes.others());
            uncommitted().filter(path -> !isUnchanged(notes, path)).forEach(others::add);
            return new Notes(FileClock.now(folder.path()), notes.workers(), others);
        });
    }

    /** With the time that the command ran, it leaves out what changed while the host asked for permission. */
    public void afterCommand(@Nullable Duration ran) {
        long started = ran == null
                ? 0
                : FileClock.now(folder.path()) - ran.plus(REPORT_DELAY).toNanos();
        update(notes -> {
            if (notes.announcedAt() == 0) {
                return notes;
            }
            var workers = new TreeMap<String, Long>();
            var others = new TreeSet<>(notes.others());
            uncommitted().filter(path -> !others.contains(path)).forEach(path -> {
                long changed = changedAt(tree.root().resolve(path));
                if (changed > notes.announcedAt() && changed < started && !isUnchanged(notes, path)) {
                    others.add(path);
                } else {
                    workers.put(path, version(path));
                }
            });
            return new Notes(0, workers, others);
        });
    }

    /** The files that only the Worker's commands changed. */
    public Set<String> files() {
        Notes notes = read();
        return notes.workers().keySet().stream()
                .filter(path -> !notes.others().contains(path) && isUnchanged(notes, path))
                .collect(Collectors.toSet());
    }

    /** What a merge with the base brought in is nobody's edit. */
    private Stream<String> uncommitted() {
        Status status = tree.status();
        Set<String> incoming = tree.incoming();
        return Stream.concat(
                status.changed().stream()
                        .filter(entry ->
                                !entry.conflicted() && !(entry.file() == '.' && incoming.contains(entry.path())))
                        .map(Status.Entry::path),
                status.untracked().stream());
    }

    private boolean isUnchanged(Notes notes, String path) {
        return Objects.equals(notes.workers().get(path), version(path));
    }

    private long version(String path) {
        return FileClock.changed(tree.root().resolve(path));
    }

    /** A deletion shows in the time of the folder. */
    private static long changedAt(Path file) {
        Path parent = file.getParent();
        return parent == null || Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                ? FileClock.changed(file)
                : changedAt(parent);
    }

    private void update(UnaryOperator<Notes> change) {
        Lock.run(
                folder.path().resolve(".shell-edits.lock"),
                () -> Disk.writeDerived(file(), Json.compact(change.apply(read()))));
    }

    private Notes read() {
        return MissionFolder.readable(file(), Notes.class).orElse(new Notes(0, Map.of(), Set.of()));
    }

    private Path file() {
        return folder.path().resolve("shell-edits.json");
    }
}
