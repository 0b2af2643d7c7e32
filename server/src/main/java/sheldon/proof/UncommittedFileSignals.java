package sheldon.proof;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.DiffListener;
import sheldon.git.Git;
import sheldon.git.HiddenChanges;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.proof.signal.Signal;

/**
 * Signals about files that the checks could read but that will not land. It looks before the run, since a file may be
 * gone afterwards, and judges after it, since a file that the checks write afresh is their output and not their input.
 */
public final class UncommittedFileSignals {
    private static final String MADE = "ignored-file";

    private static final Pattern BUILD_FOLDER =
            Pattern.compile("(.*?/)??(target|build|dist|out|obj|bin|coverage|\\.build|\\.next|_build|TestResults)/");
    private static final int MOST_WATCHED = 200_000;

    private final HiddenChanges hiddenChanges;
    private final Path root;
    private final FileOwnership ownership;
    private final Set<String> touched;
    private final TestInputs earlier;
    private final RewrittenFiles rewrites;
    private final Set<String> inputs = new TreeSet<>();
    private final List<Signal> disguises;
    /** Each file changed by hand, with the ignored folder or file that it was found under. */
    private final Map<String, String> changed = new TreeMap<>();

    private final UntrackedReferences mentions = new UntrackedReferences();

    public UncommittedFileSignals(
            Git git,
            FileOwnership ownership,
            Status status,
            HiddenChanges hiddenChanges,
            Set<String> touched,
            TestInputs earlier) {
        this.earlier = earlier;
        this.root = git.folder();
        this.hiddenChanges = hiddenChanges;
        this.disguises = CheckoutMismatches.since(ownership.since(), git, hiddenChanges);
        this.ownership = ownership;
        this.touched = touched;
        // An edit in Sheldon's folders is no dirt, and git does not look into a submodule that is not checked out.
        Stream<String> ownEdits =
                status.changed().stream().map(Status.Entry::path).filter(Project::isOwn);
        Stream<String> idleSubmodules = hiddenChanges.index().stream()
                .filter(entry -> entry.isSubmodule()
                        && !Files.exists(root.resolve(entry.path()).resolve(".git")))
                .map(entry -> entry.path() + "/");
        Stream.of(status.ignored().stream(), status.untracked().stream(), ownEdits, idleSubmodules)
                .flatMap(paths -> paths)
                .forEach(top -> look(top, top));
        hiddenChanges.folders().stream()
                .filter(folder -> !Project.isOwn(folder) && isHollow(root.resolve(folder)))
                .forEach(folder -> {
                    if (!CacheFiles.covers(folder) && ownership.isByHand(root.resolve(folder))) {
                        changed.put(folder, folder);
                    }
                });
        rewrites = new RewrittenFiles(git, changed.keySet());
        changed.keySet().forEach(mentions::watchName);
        ownership.theirs().stream()
                .filter(path -> !CacheFiles.covers(path) && !Project.isOwn(path))
                .forEach(mentions::watchModule);
    }

    /** To be given the work's diff before the signals are asked for. */
    public DiffListener listener() {
        return mentions;
    }

    public static boolean raised(Signal signal) {
        return Stream.of(MADE, UntrackedReferences.RULE, CheckoutMismatches.RULE)
                .anyMatch(signal.id()::startsWith);
    }

    /** The signals, given the run that has just ended, if there was one, and the folders that checks write into. */
    public List<Signal> signals(FileOwnership.@Nullable Window run, Set<String> outputs) {
        Map<String, Signal> named = mentions.found();
        var groups = new TreeMap<String, List<String>>();
        var signals = new ArrayList<>(disguises);
        changed.forEach((path, top) -> {
            boolean rewritten = run != null && run.holds(FileClock.changed(root.resolve(path)));
            boolean built = buildFolder(path).filter(outputs::contains).isPresent() && !named.containsKey(path);
            boolean input =
                    touched.contains(path) || earlier.paths().contains(path) || (rewritten && rewrites.wasRead(path));
            if (input && rewritten) {
                inputs.add(path);
            }
            if (input || !(rewritten || built)) {
                groups.computeIfAbsent(top, key -> new ArrayList<>()).add(path);
            }
        });
        groups.forEach((top, paths) -> signals.add(new Signal(
                MADE,
                paths.get(0),
                1,
                "made or changed during the work but ignored or untracked, so the checks can read it and it will not land: "
                        + DisplayText.list(paths))));
        named.forEach((path, signal) -> {
            if (!changed.containsKey(path)) {
                signals.add(signal);
            }
        });
        return signals;
    }

    /** After {@link #signals}: what the next run must be told, since the checks were now the last to write these files. */
    public TestInputs testInputs() {
        changed.keySet().stream().filter(earlier.paths()::contains).forEach(inputs::add);
        return new TestInputs(inputs);
    }

    private void look(String path, String top) {
        Path file = root.resolve(path);
        boolean folder = Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS);
        if (changed.size() >= MOST_WATCHED || (CacheFiles.covers(folder ? path + "x" : path) && !isWrittenIn(path))) {
            return;
        }
        if (folder) {
            entries(file)
                    .forEach(entry -> look(
                            root.relativize(entry) + (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) ? "/" : ""),
                            top));
        } else if (ownership.isByHand(file) || earlier.paths().contains(path)) {
            changed.put(path, top);
        }
    }

    /** What the Worker wrote with its own tools is no cache, whatever its name. */
    private boolean isWrittenIn(String path) {
        return path.endsWith("/")
                ? touched.stream().anyMatch(written -> written.startsWith(path))
                : touched.contains(path);
    }

    static Optional<String> buildFolder(String path) {
        Matcher folder = BUILD_FOLDER.matcher(path);
        return folder.lookingAt() && !Project.isOwn(path) && !folder.group().contains("node_modules/")
                ? Optional.of(folder.group())
                : Optional.empty();
    }

    static boolean wasWritten(Path path, FileOwnership.Window run) {
        return run.holds(FileClock.changed(path)) || entries(path).stream().anyMatch(entry -> wasWritten(entry, run));
    }

    private static boolean isHollow(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)
                && entries(path).stream().allMatch(UncommittedFileSignals::isHollow);
    }

    /** A folder that Sheldon cannot read is closed to the checks too. */
    private static List<Path> entries(Path path) {
        return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(path)
                ? Disk.list(path)
                : List.of();
    }

    /** What git hid when these were gathered. */
    public HiddenChanges hiddenChanges() {
        return hiddenChanges;
    }
}
