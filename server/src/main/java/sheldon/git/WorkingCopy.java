package sheldon.git;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/** A checkout or a linked worktree: its files, its index and its HEAD. */
public final class WorkingCopy {
    private static final String FROM_INPUT = "--pathspec-from-file=-";
    private static final String NUL = "--pathspec-file-nul";
    private static final Pattern LEFT_DETACHED =
            Pattern.compile("^(\\p{XDigit}+) .*\tcheckout: moving from \\p{XDigit}{40,} to ");

    private final Git git;

    public WorkingCopy(Git git) {
        this.git = git;
    }

    /** Makes a new repository in git's folder, on the branch main. */
    public static WorkingCopy init(Git git) {
        git.run("init", "-q", "-b", "main");
        return new WorkingCopy(git);
    }

    public Git git() {
        return git;
    }

    public Path root() {
        return git.folder();
    }

    /** The settings that let git skip a look at a file are off: this is what evidence rests on. */
    public Status status() {
        return Status.parse(git.fields(
                "-c",
                "core.fsmonitor=false",
                "-c",
                "core.trustctime=true",
                "-c",
                "core.checkStat=default",
                "-c",
                "core.untrackedCache=false",
                "status",
                "--porcelain=v2",
                "-z",
                "--branch",
                "--no-ahead-behind",
                "--no-renames",
                "--untracked-files=all",
                "--ignored=matching",
                "--ignore-submodules=none"));
    }

    public HiddenChanges unseen() {
        return HiddenChanges.read(git);
    }

    /** Every path that differs from HEAD and that git does not ignore. */
    public List<String> dirty(Status status) {
        return Stream.of(
                        status.changed().stream().map(Status.Entry::path).toList(),
                        status.untracked(),
                        unseen().edited())
                .flatMap(List::stream)
                .toList();
    }

    /** The paths that a commit has and HEAD has not. */
    public List<String> addedBy(String commit) {
        return new Diffs(git)
                .changes("HEAD", commit).stream()
                        .filter(change -> change.kind() == Change.Kind.ADDED)
                        .map(Change::path)
                        .toList();
    }

    /** The tracked files, and the untracked ones that are not ignored. */
    public List<String> files() {
        return git.fields("ls-files", "-z", "--cached", "--others", "--exclude-standard", "--deduplicate");
    }

    /** The tracked files that differ on the disk from a commit. */
    public List<String> changedSince(String commit) {
        return git.fields("diff", "--name-only", "-z", commit, "--");
    }

    /** The tree that the index holds. */
    public String stagedTree() {
        return git.run("write-tree");
    }

    /** Takes the last commit off the branch, and leaves its changes staged. */
    public void undoCommit() {
        git.run("reset", "-q", "--soft", "HEAD^");
    }

    public boolean isMerging() {
        return Files.exists(Project.gitFolder(root()).resolve("MERGE_HEAD"));
    }

    /** The paths that an unfinished merge can have staged; none where there is no merge. */
    public Set<String> incoming() {
        return isMerging()
                ? new Diffs(git)
                        .changes("HEAD", "MERGE_HEAD").stream()
                                .map(Change::path)
                                .collect(Collectors.toSet())
                : Set.of();
    }

    /** Whether submodules differ from HEAD, and each is just as the commit that is being merged has it. */
    public boolean onlyTheMergeMovedSubmodules(Status status) {
        List<Status.Entry> moved =
                status.changed().stream().filter(Status.Entry::submodule).toList();
        return isMerging()
                && !moved.isEmpty()
                && moved.stream()
                        .allMatch(entry -> entry.file() == '.'
                                && git.attempt(
                                                "--literal-pathspecs",
                                                "diff-index",
                                                "--cached",
                                                "--quiet",
                                                "--ignore-submodules=none",
                                                "MERGE_HEAD",
                                                "--",
                                                entry.path())
                                        .ok());
    }

    /** The merge, rebase or other operation that stands unfinished here. */
    public Optional<String> unfinishedOperation() {
        Path folder = Project.gitFolder(root());
        return Stream.of(
                        "MERGE_HEAD merge",
                        "rebase-merge rebase",
                        "rebase-apply rebase",
                        "CHERRY_PICK_HEAD cherry-pick",
                        "REVERT_HEAD revert",
                        "BISECT_START bisect")
                .map(pair -> pair.split(" ", -1))
                .filter(pair -> Files.exists(folder.resolve(pair[0])))
                .map(pair -> pair[1])
                .findFirst();
    }

    /** The branch that an unfinished rebase or bisect will come back to. */
    public Optional<String> interruptedBranch() {
        return Stream.of("rebase-merge/head-name", "rebase-apply/head-name", "BISECT_START")
                .flatMap(file ->
                        TextFiles.readIfPresent(Project.gitFolder(root()).resolve(file)).stream())
                .map(name -> name.strip().replaceFirst("^refs/heads/", ""))
                .findFirst();
    }

    /** Ends an unfinished operation where it stands. What is staged goes, so the caller has saved it; other edits stay. */
    public void callOff(String operation) {
        git.attempt("reset", "-q", "--merge");
        if (operation.equals("bisect")) {
            git.attempt("bisect", "reset", "HEAD");
        } else {
            git.attempt(operation, "--quit");
        }
    }

    /** The commits at which a detached HEAD was left for somewhere else, as this work tree's own reflog has them. */
    public List<String> leftBehind() {
        Path log = Project.gitFolder(root()).resolve("logs/HEAD");
        try (BufferedReader lines = TextFiles.stream(Files.newInputStream(log))) {
            return lines.lines()
                    .map(LEFT_DETACHED::matcher)
                    .filter(Matcher::find)
                    .map(match -> match.group(1))
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw EnvironmentException.of("read", log, e);
        }
    }

    public void switchTo(String branch) {
        change("switch to " + branch, "switch", "-q", "--no-guess", "--no-overwrite-ignore", branch);
    }

    public void detachAt(String commit) {
        change("check out " + Commit.brief(commit), "switch", "-q", "--no-overwrite-ignore", "--detach", commit);
    }

    public void fastForward(String commit) {
        change(
                "fast-forward",
                "merge",
                "-q",
                "--ff-only",
                "--no-squash",
                "--no-autostash",
                "--no-overwrite-ignore",
                commit);
    }

    /** Merges a commit into the files and the index, and leaves the merge to be resolved and committed. */
    public void startMerge(String commit) {
        // Git heeds --no-overwrite-ignore only in a fast-forward.
        List<String> inTheWay = addedBy(commit).stream()
                .filter(path -> Files.isRegularFile(root().resolve(path)))
                .toList();
        if (!inTheWay.isEmpty()) {
            throw new RefusalException(
                    "Merging the base would overwrite files in " + root() + " that git does not track there: "
                            + DisplayText.list(inTheWay) + ". Move them away, then try again.");
        }
        Exec.Result result = git.attempt(
                "merge",
                "-q",
                "--no-ff",
                "--no-squash",
                "--no-commit",
                "--no-autostash",
                "--no-overwrite-ignore",
                commit);
        if (!result.ok() && !isMerging()) {
            throw refusal("merge the base", result);
        }
    }

    /** Brings the submodules that are in use to the commits that HEAD names, or initialises them all. */
    public void updateSubmodules(boolean initialise) {
        if (Files.exists(root().resolve(".gitmodules"))) {
            change(
                    "update the submodules",
                    initialise
                            ? new String[] {"submodule", "update", "-q", "--init", "--recursive"}
                            : new String[] {"submodule", "update", "-q", "--no-fetch", "--recursive"});
        }
    }

    /** Stages the files as they are on disk, deletions too. */
    public void stage(Collection<String> paths) {
        each(git, paths, "update-index", "--add", "--remove", "--replace", "-z", "--stdin");
    }

    /** Makes the index hold HEAD's version of the paths; the files stay. */
    public void unstage(Collection<String> paths) {
        each(git, paths, "--literal-pathspecs", "reset", "-q", "HEAD", FROM_INPUT, NUL);
    }

    /** Writes these files as a commit has them. The index is left alone. */
    public void copyFrom(String commit, Collection<String> paths) {
        each(git, paths, "--literal-pathspecs", "restore", "--source=" + commit, "--worktree", FROM_INPUT, NUL);
    }

    /** Throws away the changes to these paths. The caller has saved them. */
    public void discard(Collection<String> paths) {
        stage(paths);
        var wanted = Set.copyOf(paths);
        List<String> staged = status().changed().stream()
                .map(Status.Entry::path)
                .filter(wanted::contains)
                .toList();
        each(git, staged, "--literal-pathspecs", "restore", "--source=HEAD", "--staged", "--worktree", FROM_INPUT, NUL);
    }

    /** Commits the index with the user's hooks and signing; or only these paths, where others are staged too. */
    public void commit(String message, Collection<String> only) {
        // Housekeeping would cost a process, and can wait for the user's next commit.
        var command = new ArrayList<>(
                List.of("-c", "maintenance.auto=false", "commit", "-q", "--cleanup=whitespace", "-m", message));
        if (!only.isEmpty()) {
            command.addAll(List.of("--only", FROM_INPUT, NUL));
        }
        String paths = only.stream().map(path -> ":(literal)" + path + "\0").collect(Collectors.joining());
        Exec.Result result = git.attemptWith(paths, command.toArray(String[]::new));
        if (!result.ok()) {
            throw new RefusalException(
                    "git did not commit: " + git.why(result) + "\nThe work is staged and nothing is lost."
                            + " Sheldon does not go around a hook or a signer: mend that, then try again.");
        }
    }

    /** A commit's tree with these paths as they are on disk. The real index is left alone. */
    public String treeWithFiles(String commit, Collection<String> paths) {
        return treeFrom(commit, scratch -> new WorkingCopy(scratch).stage(paths));
    }

    /** A commit's tree with these paths as another commit has them. */
    public String treeWithout(String commit, Collection<String> paths, String original) {
        return treeFrom(
                commit,
                scratch -> each(scratch, paths, "--literal-pathspecs", "reset", "-q", original, FROM_INPUT, NUL));
    }

    private String treeFrom(String commit, Consumer<Git> edit) {
        Path index = Project.gitFolder(root()).resolve("sheldon-index-" + UUID.randomUUID());
        Git scratch = git.with("GIT_INDEX_FILE", index.toString());
        try {
            scratch.run("read-tree", commit);
            edit.accept(scratch);
            return scratch.run("write-tree");
        } finally {
            Disk.delete(index);
        }
    }

    private static void each(Git git, Collection<String> paths, String... command) {
        if (!paths.isEmpty()) {
            git.feed(String.join("\0", paths) + "\0", command);
        }
    }

    private void change(String what, String... command) {
        Exec.Result result = git.attempt(command);
        if (!result.ok()) {
            throw refusal(what, result);
        }
    }

    private RefusalException refusal(String what, Exec.Result result) {
        return new RefusalException("git could not " + what + " in " + root() + ": " + git.why(result)
                + "\nClear that out of the way, then try again.");
    }
}
