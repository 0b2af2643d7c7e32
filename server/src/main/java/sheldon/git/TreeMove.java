package sheldon.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import sheldon.io.DisplayText;
import sheldon.io.Exec;
import sheldon.io.RefusalException;

/** Moves a work tree's files to another commit, all of them or none, and overwrites nothing that may be the user's. */
final class TreeMove {
    private final WorkingCopy tree;
    private final Git git;
    private final FileRules rules;
    private final Head head;

    /**
     * One git command that moves the files.
     *
     * @param what for a refusal, as in "git could not switch to main"
     * @param target the commit that the command names
     * @param result the commit or tree that the files will then match
     * @param arrived whether the move was made although git failed, as it does for a conflict or a hook that runs afterwards
     */
    private record Command(
            String what, String target, String result, AtRisk risk, BooleanSupplier arrived, List<String> words) {}

    TreeMove(WorkingCopy tree, FileRules rules) {
        this.tree = tree;
        this.git = tree.git();
        this.rules = rules;
        this.head = Head.of(git);
    }

    void switchTo(String branch) {
        String target = new Commits(git)
                .resolve(Branches.ref(branch))
                .orElseThrow(() ->
                        new RefusalException("There is no branch " + branch + ". Create it again, then try again."));
        leaveFor("switch to " + branch, new Head(target, branch), leftCommit(target), "--no-guess", branch);
    }

    void detachAt(String commit) {
        leaveFor("check out " + Commit.brief(commit), new Head(commit, null), leftCommit(commit), "--detach", commit);
    }

    /** Puts the branch that is checked out on a commit that need not contain its tip. */
    void resetTo(String commit) {
        String branch = Objects.requireNonNull(head.branch());
        leaveFor(
                "move " + branch,
                new Head(commit, branch),
                AtRisk.ofMove(git, head.commit(), commit),
                "--no-track",
                "-C",
                branch,
                commit);
    }

    private AtRisk leftCommit(String target) {
        return head.isDetached() && !head.commit().equals(target)
                ? new AtRisk.Unheld(List.of(head.commit()))
                : AtRisk.NOTHING;
    }

    private void leaveFor(String what, Head place, AtRisk risk, String... where) {
        var words = new ArrayList<>(List.of("switch", "-q", "--no-overwrite-ignore", "--no-recurse-submodules"));
        words.addAll(List.of(where));
        make(
                new Command(
                        what,
                        place.commit(),
                        place.commit(),
                        risk,
                        () -> Head.of(git).equals(place),
                        words),
                true);
    }

    void fastForward(String commit) {
        var words =
                List.of("merge", "-q", "--ff-only", "--no-squash", "--no-autostash", "--no-overwrite-ignore", commit);
        make(
                new Command(
                        "fast-forward",
                        commit,
                        commit,
                        AtRisk.NOTHING,
                        () -> Head.of(git).commit().equals(commit),
                        words),
                false);
    }

    void startMerge(String commit) {
        // Git merges only where nothing is staged.
        Status status = tree.status();
        List<String> staged = status.changed().stream()
                .filter(entry -> entry.isStaged() && !entry.conflicted())
                .map(Status.Entry::path)
                .toList();
        tree.unstage(status, staged);
        if (!staged.isEmpty()) {
            git.backups().note("Unstaged for the merge, and still on the disk: " + DisplayText.list(staged) + ".");
        }
        var words = List.of(
                "merge",
                "-q",
                "--no-ff",
                "--no-squash",
                "--no-commit",
                "--no-autostash",
                "--no-overwrite-ignore",
                commit);
        String result = new Commits(git).merge("HEAD", commit).tree();
        make(new Command("merge the base", commit, result, AtRisk.NOTHING, tree::isMerging, words), true);
    }

    private void make(Command command, boolean filesMayStay) {
        List<Change> changes = KnownCommits.haveOneTree(head.commit(), command.result())
                ? List.of()
                : new Diffs(git).changes(head.commit(), command.result());
        if (changes.isEmpty()) {
            run(command, List.of());
            return;
        }
        Status status = tree.status();
        var obstacles = new Obstacles(git, status, changes, rules);
        if (!filesMayStay) {
            obstacles.blocking.addAll(obstacles.staying);
        }
        if (!obstacles.blocking.isEmpty()) {
            throw new RefusalException("To " + command.what() + " in " + tree.root()
                    + " would overwrite uncommitted files: "
                    + DisplayText.list(obstacles.blocking) + ". They may be the person's, so nothing was changed."
                    + " Ask the person to move them away, or to commit them on a branch of their own, then try again.");
        }
        tree.discard(status, obstacles.disposable);
        List<String> moved = changes.stream()
                .map(Change::path)
                .filter(path -> !obstacles.staying.contains(path))
                .toList();
        if (obstacles.staying.isEmpty()) {
            run(command, moved);
        } else {
            runAround(status, obstacles.staying, command, moved);
        }
    }

    /** Git does not touch a path that is the same on both sides. So the move starts from a draft that has these as the target does. */
    private void runAround(Status status, Set<String> staying, Command command, List<String> moved) {
        var guard = new Guard(git);
        guard.save(new AtRisk.Staged(status, staying));
        String draft = new Commits(git)
                .draft(
                        ScratchIndex.withPathsOf(git, head.commit(), staying, command.target()),
                        List.of(head.commit()),
                        "Leave some files alone\n");
        guard.run(command.risk(), "", "update-ref", "--no-deref", "HEAD", draft, head.commit());
        try {
            tree.unstage(AtRisk.NOTHING, staying);
            run(
                    new Command(
                            command.what(),
                            command.target(),
                            command.result(),
                            AtRisk.NOTHING,
                            command.arrived(),
                            command.words()),
                    moved);
        } finally {
            if (Head.of(git).commit().equals(draft)) {
                String branch = head.branch();
                guard.run(
                        AtRisk.NOTHING,
                        "",
                        branch == null
                                ? new String[] {"update-ref", "--no-deref", "HEAD", head.commit()}
                                : new String[] {"symbolic-ref", "HEAD", Branches.ref(branch)});
                if (!tree.isMerging()) {
                    tree.unstage(AtRisk.NOTHING, staying);
                }
            }
        }
    }

    private void run(Command command, List<String> moved) {
        try (var rollback = new Rollback(tree, moved)) {
            Exec.Result result =
                    new Guard(git).attempt(command.risk(), "", command.words().toArray(String[]::new));
            if (result.ok()) {
                return;
            }
            if (command.arrived().getAsBoolean()) {
                if (!tree.isMerging()) {
                    git.backups().note("git did " + command.what() + ", but a hook then failed: " + git.why(result));
                }
                return;
            }
            List<String> left = rollback.undo(command.result());
            throw new RefusalException("git could not " + command.what() + " in " + tree.root() + ": " + git.why(result)
                    + "\nThe files are as they were"
                    + (left.isEmpty() ? "" : ", apart from " + DisplayText.list(left) + ", which changed meanwhile")
                    + ". Fix the cause, then try again.");
        }
    }
}
