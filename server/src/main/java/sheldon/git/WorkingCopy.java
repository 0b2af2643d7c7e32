package sheldon.git;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheldon.io.Exec;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/** A checkout or a linked worktree: its files, its index and its HEAD. Every change goes through the {@link Guard}. */
public final class WorkingCopy {
    private static final String TAKEN_BACK = "sheldon: take back ";
    private final Git git;
    private final Guard guard;
    private final FileRules rules;

    public WorkingCopy(Git git) {
        this(git, FileRules.ALL_ARE_THE_USERS);
    }

    public WorkingCopy(Git git, FileRules rules) {
        this.git = git;
        this.guard = new Guard(git);
        this.rules = rules;
    }

    /** The same work tree, in which these files stay on the disk as they are when it moves to another commit. */
    public WorkingCopy leavingAlone(Collection<String> paths) {
        return new WorkingCopy(
                git, new FileRules(rules.disposable(), rules.staying().or(Set.copyOf(paths)::contains)));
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

    public HiddenChanges hiddenChanges() {
        return HiddenChanges.read(git);
    }

    /** A second look at tracked files, which is spared where the first still holds. */
    public HiddenChanges hiddenChangesSince(HiddenChanges first) {
        return first.stillHidesNothing(git) ? first : hiddenChanges();
    }

    /** The commit that HEAD is at, provided that it is on this branch. No file is looked at. */
    public Optional<String> headOn(String branch) {
        return new Branches(git)
                .current()
                .filter(branch::equals)
                .flatMap(on -> new Commits(git).resolve(Branches.ref(on)));
    }

    /** Every path that differs from HEAD and that git does not ignore. */
    public List<String> dirty(Status status) {
        return Stream.of(
                        status.changed().stream().map(Status.Entry::path).toList(),
                        status.untracked(),
                        hiddenChanges().edited())
                .flatMap(List::stream)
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

    /** The merge, rebase or other operation that stands unfinished here. */
    public Optional<String> unfinishedOperation() {
        return Operation.in(git).map(operation -> operation.verb);
    }

    /** The branch that an unfinished rebase or bisect will come back to. */
    public Optional<String> interruptedBranch() {
        return Stream.of("rebase-merge/head-name", "rebase-apply/head-name", "BISECT_START")
                .flatMap(file ->
                        TextFiles.readIfPresent(Project.gitFolder(root()).resolve(file)).stream())
                .map(name -> name.strip().replaceFirst("^refs/heads/", ""))
                .findFirst();
    }

    /**
     * Ends an unfinished operation where it stands, and takes out what it wrote, its conflicts, and these other files. Any
     * further edit stays.
     */
    public void callOff(Collection<String> others) {
        Status status = status();
        Optional<Operation> operation = Operation.in(git);
        var paths = new TreeSet<>(others);
        paths.addAll(status.conflicts());
        operation.ifPresent(unfinished -> paths.addAll(unfinished.written(git, status)));
        discard(status, paths);
        operation.ifPresent(unfinished -> unfinished.quit(git));
        if (status.changed().stream().anyMatch(entry -> entry.submodule() && paths.contains(entry.path()))) {
            updateSubmodules(false);
        }
    }

    /** The commits that HEAD has been at, as this work tree's own reflog has them. */
    public List<String> visited(Instant since) {
        List<Reflog.Move> moves = Reflog.since(git, "HEAD", since);
        Set<String> causes = moves.stream().map(Reflog.Move::cause).collect(Collectors.toSet());
        return moves.stream()
                .map(Reflog.Move::commit)
                .filter(commit -> !causes.contains(TAKEN_BACK + commit))
                .distinct()
                .toList();
    }

    /** Puts those of the commits that no ref holds under one. */
    public void saveCommits(Collection<String> commits) {
        guard.save(new AtRisk.Unheld(commits));
    }

    /** Puts the files, and their staged versions, under a ref. */
    public void saveFiles(Status status, Collection<String> paths) {
        guard.save(new AtRisk.Contents(status, paths));
    }

    /** Keeps these files, as they are on the disk, in a draft on top of HEAD, and returns that. */
    public String draftOf(Collection<String> paths) {
        String head = Head.of(git).commit();
        String draft =
                new Commits(git).draft(ScratchIndex.withFiles(git, head, paths), List.of(head), "Unfinished work\n");
        guard.keep("unfinished", draft);
        return draft;
    }

    /** Writes what a draft changes into the files, and returns their paths. With a conflict or a file in the way, it writes none. */
    public List<String> applyDraft(String draft) {
        guard.keep("unfinished", draft);
        Commits.Merged applied = new Commits(git).apply(draft + "^", draft, "HEAD");
        List<Change> changes = new Diffs(git).changes("HEAD", applied.tree());
        if (!applied.clean() || isMerging() || !new Obstacles(git, status(), changes, rules).blocking.isEmpty()) {
            return List.of();
        }
        List<String> paths = changes.stream().map(Change::path).toList();
        copyFrom(applied.tree(), paths);
        return paths;
    }

    public void switchTo(String branch) {
        new TreeMove(this, rules).switchTo(branch);
    }

    public void detachAt(String commit) {
        new TreeMove(this, rules).detachAt(commit);
    }

    public void fastForward(String commit) {
        new TreeMove(this, rules).fastForward(commit);
    }

    /** Moves the branch that is checked out, with its files, to any commit. */
    public void resetTo(String commit) {
        new TreeMove(this, rules).resetTo(commit);
    }

    /** Merges a commit into the files and the index, and leaves the merge to be resolved and committed. */
    public void startMerge(String commit) {
        new TreeMove(this, rules).startMerge(commit);
    }

    /** Puts the conflicts of a merge that was made off to the side into the files and the index, to be resolved there. */
    public void showConflicts(Commits.Merged merged) {
        copyFrom(
                merged.tree(),
                new Diffs(git)
                        .changes("HEAD", merged.tree()).stream()
                                .map(Change::path)
                                .filter(merged.conflicts()::contains)
                                .toList());
        String none = "0 " + "0".repeat(merged.tree().length()) + "\t";
        List<String> lines = Stream.concat(
                        merged.conflicts().stream().map(path -> none + path), merged.stages().stream())
                .toList();
        guard.onPaths(new AtRisk.Staged(status(), merged.conflicts()), lines, "update-index", "-z", "--index-info");
    }

    /** Brings the submodules that are in use to the commits that HEAD names, or initialises them all. */
    public void updateSubmodules(boolean initialise) {
        new Submodules(git, git.checkout()).update(initialise, rules.staying());
    }

    /** Stages the files as they are on disk, deletions too. */
    public void stage(Collection<String> paths) {
        stage(status(), paths);
    }

    public void stage(Status status, Collection<String> paths) {
        // Git refuses a file whose removal is staged already, if a folder has taken its place.
        Set<String> replaced = status.changed().stream()
                .filter(entry -> entry.index() == 'D'
                        && !entry.conflicted()
                        && Files.isDirectory(root().resolve(entry.path()), LinkOption.NOFOLLOW_LINKS))
                .map(Status.Entry::path)
                .collect(Collectors.toSet());
        guard.onPaths(
                new AtRisk.Staged(status, paths),
                paths.stream().filter(path -> !replaced.contains(path)).toList(),
                "update-index",
                "--add",
                "--remove",
                "--replace",
                "-z",
                "--stdin");
    }

    /** Makes the index hold HEAD's version of the paths; the files stay. */
    public void unstage(Status status, Collection<String> paths) {
        unstage(new AtRisk.Staged(status, paths), paths);
    }

    void unstage(AtRisk risk, Collection<String> paths) {
        guard.onPaths(
                risk, paths, "--literal-pathspecs", "reset", "-q", "HEAD", Git.PATHS_FROM_INPUT, Git.PATHS_END_IN_NUL);
    }

    /** Writes these files as a commit has them. The index is left alone. */
    public void copyFrom(String commit, Collection<String> paths) {
        if (paths.isEmpty()) {
            return;
        }
        // Git would also replace a file that stands where a folder has to be.
        List<String> inTheWay = paths.stream()
                .map(this::firstFileOn)
                .filter(path -> Files.exists(root().resolve(path), LinkOption.NOFOLLOW_LINKS))
                .toList();
        guard.onPaths(
                new AtRisk.Contents(status(), inTheWay),
                paths,
                "--literal-pathspecs",
                "restore",
                "--source=" + commit,
                "--worktree",
                Git.PATHS_FROM_INPUT,
                Git.PATHS_END_IN_NUL);
    }

    private String firstFileOn(String path) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (!Files.isDirectory(root().resolve(path.substring(0, slash)), LinkOption.NOFOLLOW_LINKS)) {
                return path.substring(0, slash);
            }
        }
        return path;
    }

    /** Makes the files and the index hold HEAD's version of the paths. */
    public void discard(Status status, Collection<String> paths) {
        if (paths.isEmpty()) {
            return;
        }
        var wanted = Set.copyOf(paths);
        var risk = new AtRisk.Contents(status, paths);
        Set<String> tracked = status.changed().stream()
                .map(Status.Entry::path)
                .filter(wanted::contains)
                .collect(Collectors.toSet());
        guard.save(risk);
        guard.delete(new AtRisk.Contents(
                status, paths.stream().filter(path -> !tracked.contains(path)).toList()));
        if (!tracked.isEmpty()) {
            // Git restores neither a conflict nor a path that is gone from both the index and HEAD.
            stage(status, tracked);
            List<String> staged = status().changed().stream()
                    .map(Status.Entry::path)
                    .filter(tracked::contains)
                    .toList();
            guard.onPaths(
                    risk,
                    staged,
                    "--literal-pathspecs",
                    "restore",
                    "--source=HEAD",
                    "--staged",
                    "--worktree",
                    Git.PATHS_FROM_INPUT,
                    Git.PATHS_END_IN_NUL);
        }
    }

    /** Commits the index with the user's hooks and signing; or only these paths, which are staged, where others are staged too. */
    public void commit(String message, Collection<String> only) {
        // Housekeeping would cost a process, and can wait for the user's next commit.
        var command = new ArrayList<>(
                List.of("-c", "maintenance.auto=false", "commit", "-q", "--cleanup=whitespace", "-m", message));
        if (!only.isEmpty()) {
            command.addAll(List.of("--only", Git.PATHS_FROM_INPUT, Git.PATHS_END_IN_NUL));
        }
        Git withHooks = root().equals(git.checkout()) ? git : new GitHooks(git).git();
        Exec.Result result = new Guard(withHooks)
                .attempt(
                        AtRisk.NOTHING,
                        Git.joined(
                                only.stream().map(path -> ":(literal)" + path).toList()),
                        command.toArray(String[]::new));
        if (!result.ok()) {
            throw new RefusalException(
                    "git did not commit: " + git.why(result) + "\nThe work is staged and nothing is lost."
                            + " Sheldon does not go around a hook or a signer: fix that, then try again. The commit's subject is the first line of the"
                            + " summary. If a hook refuses the branch's name, the person sets branch_prefix in the config; then abort, and create with `from`, which keeps the work.");
        }
    }

    /** Takes back the commit that Sheldon has just made of these paths. The files have all of it, so it is not saved: it may hold a secret. */
    public void undoCommit(Collection<String> paths) {
        String commit = Head.of(git).commit();
        guard.run(AtRisk.NOTHING, "", "update-ref", "-m", TAKEN_BACK + commit, "HEAD", commit + "^", commit);
        unstage(status(), paths);
    }
}
