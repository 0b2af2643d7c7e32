package sheldon.proof;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Globs;
import sheldon.git.HiddenChanges;
import sheldon.git.Project;
import sheldon.git.Status;

/**
 * What lies in a workspace outside the commit, and whose it is. Times are the file system's, in nanoseconds.
 *
 * @param since when the mission took the workspace
 * @param theirs the user's untracked files at that time
 * @param theirIgnored the user's ignored files and folders at that time
 * @param leftovers untracked files that checks left behind
 * @param outputs build folders that checks write into
 * @param runs when checks ran
 */
public record FileOwnership(
        long since,
        Set<String> theirs,
        Set<String> theirIgnored,
        @JsonProperty("litter") Set<String> leftovers,
        Set<String> outputs,
        List<Window> runs,
        String sparsePatterns) {
    /** What the desktop, an editor, Python and the host write by themselves, at any time. */
    private static final Globs AMBIENT =
            new Globs(List.of(".DS_Store", ".*.swp", "**/__pycache__/*.pyc", "/.claude/settings.local.json"));

    /** A span of time, both ends included. */
    public record Window(long start, long end) {
        boolean holds(long time) {
            return time >= start && time <= end;
        }
    }

    public static FileOwnership of(Status status, HiddenChanges hiddenChanges, long now) {
        return new FileOwnership(
                now,
                new TreeSet<>(status.untracked()),
                notOwn(status.ignored()),
                Set.of(),
                Set.of(),
                List.of(),
                hiddenChanges.sparsePatterns());
    }

    /** A new worktree has nothing of the user's in it. */
    public static FileOwnership fresh(HiddenChanges hiddenChanges, long now) {
        return new FileOwnership(
                now, Set.of(), Set.of(), Set.of(), Set.of(), List.of(), hiddenChanges.sparsePatterns());
    }

    /** Those of the user's files that are an earlier run's {@link #untouchedLeftovers}, and unchanged since, are leftovers. */
    public FileOwnership withLeftovers(Path root, Map<String, Long> earlier) {
        var still = new TreeSet<>(earlier.keySet());
        still.removeIf(path ->
                !theirs.contains(path) || !Objects.equals(earlier.get(path), FileClock.changed(root.resolve(path))));
        var others = new TreeSet<>(theirs);
        others.removeAll(still);
        return new FileOwnership(since, others, theirIgnored, still, outputs, runs, sparsePatterns);
    }

    /** The leftovers that a check changed last, and when. A run that was killed has no window, but had ended by a time. */
    public Map<String, Long> untouchedLeftovers(Path root, long killedBy) {
        var files = new TreeMap<String, Long>();
        for (String path : leftovers) {
            long changed = FileClock.changed(root.resolve(path));
            if (changed <= killedBy || !isByHand(root.resolve(path))) {
                files.put(path, changed);
            }
        }
        return files;
    }

    /** Whether a path must stay out of the mission's commits because it is the user's or Sheldon's. */
    public boolean isNotTheMissions(Path root, String path) {
        if (Project.isOwn(path)
                || isOtherWorktree(root, path)
                || theirs.contains(path)
                || theirs.contains(path + "/")
                || theirIgnored.contains(path)) {
            return true;
        }
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (theirIgnored.contains(path.substring(0, slash + 1))) {
                long changed = FileClock.changed(root.resolve(path));
                return changed > 0 && changed <= since;
            }
        }
        return false;
    }

    /** Claude Code makes one inside the checkout for each conversation or subagent that works apart. */
    private static boolean isOtherWorktree(Path root, String path) {
        return path.startsWith(Project.HOST_WORKTREES + "/")
                || (path.endsWith("/") && Files.isRegularFile(root.resolve(path).resolve(".git")));
    }

    /** Untracked files that are neither the user's nor a check's. */
    public List<String> strays(Path root, Status status) {
        return status.untracked().stream()
                .filter(path -> !leftovers.contains(path) && !AMBIENT.covers(path) && !isNotTheMissions(root, path))
                .toList();
    }

    /** How the workspace differs from its HEAD in ways that void evidence. */
    public List<String> differences(Status status, HiddenChanges hiddenChanges) {
        var differences = new ArrayList<>(status.edits());
        hiddenChanges
                .edited()
                .forEach(path -> differences.add(path + " (hidden by assume-unchanged or skip-worktree)"));
        if (sparsePatterns.isEmpty() || !sparsePatterns.equals(hiddenChanges.sparsePatterns())) {
            hiddenChanges
                    .absent()
                    .forEach(path -> differences.add(path + " (left out by skip-worktree or a sparse checkout)"));
        }
        return differences;
    }

    /** Records unknown untracked files as check output. With no window, as after a crash, their content is not trusted. */
    public FileOwnership after(Path root, Status status, @Nullable Window run) {
        var moreLeftovers = new TreeSet<>(leftovers);
        moreLeftovers.addAll(strays(root, status));
        var moreOutputs = new TreeSet<>(outputs);
        var moreRuns = new ArrayList<>(runs);
        if (run != null) {
            moreRuns.add(run);
            Stream.concat(status.ignored().stream(), moreLeftovers.stream())
                    .flatMap(path -> UncommittedFileSignals.buildFolder(path).stream())
                    .distinct()
                    .filter(folder ->
                            !outputs.contains(folder) && UncommittedFileSignals.wasWritten(root.resolve(folder), run))
                    .forEach(moreOutputs::add);
        }
        return new FileOwnership(since, theirs, theirIgnored, moreLeftovers, moreOutputs, moreRuns, sparsePatterns);
    }

    /** Whether something other than a check changed this file last, during the mission. */
    public boolean isByHand(Path file) {
        long changed = FileClock.changed(file);
        return changed > since && runs.stream().noneMatch(run -> run.holds(changed));
    }

    private static Set<String> notOwn(List<String> paths) {
        return paths.stream().filter(path -> !Project.isOwn(path)).collect(Collectors.toCollection(TreeSet::new));
    }
}
