package sheldon.hook;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheldon.git.Project;
import sheldon.io.ShellQuote;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Role;

/** Keeps a Worker's git on its own branch in its own workspace, and a Validator's to reading. */
final class GitGuard {
    private final Project project;
    private final Caller caller;

    GitGuard(Project project, Caller caller) {
        this.project = project;
        this.caller = caller;
    }

    Stream<HookReply> check(GitCall call) {
        if (!caller.hasRole() || !mayBeOurs(call)) {
            return Stream.empty();
        }
        if (caller.is(Role.VALIDATOR)) {
            return call.changesSomething() && call.folder().startsWith(project.root())
                    ? Stream.of(HookReply.deny(
                            HookId.READ_ONLY,
                            "the Validator changes nothing, and `git " + call.verb() + "` would. Read other commits"
                                    + " with `git show`, or in a clone under `mktemp -d`."))
                    : Stream.empty();
        }
        return Stream.concat(
                objection(call).map(reason -> HookReply.deny(HookId.GIT, reason)).stream(),
                caller.job().flatMap(job -> misplaced(call, job)).stream());
    }

    /** {@code sheldon gc --apply} deletes branches, unmerged ones too. */
    Optional<HookReply> collecting(ShellEffects shell) {
        return shell.sheldonCalls()
                .filter(words -> caller.hasRole() && words.containsAll(List.of("gc", "--apply")))
                .findFirst()
                .map(words ->
                        HookReply.deny(HookId.GIT, "deleting what other missions left is for the person to decide."));
    }

    /** A repository elsewhere, such as one that a test makes, is none of Sheldon's business. */
    private boolean mayBeOurs(GitCall call) {
        return call.folder().startsWith(project.root()) || (call.verb().equals("push") && !Files.exists(call.folder()));
    }

    private Optional<String> objection(GitCall call) {
        if (call.verb().equals("push")) {
            return Optional.of("a Worker never pushes. Call handoff; the server merges what it has seen pass.");
        }
        if (call.skipsSafeguards()) {
            return Optional.of("the repository's hooks and signing are not to be skipped. Fix what they object to, or"
                    + " hand off with blocked and quote them.");
        }
        Mission mission = caller.job().map(Caller.Job::mission).orElse(null);
        if (mission != null
                && (call.leaves(mission.branch()) || call.movesABranch())
                && !isInNestedRepository(call.folder())) {
            return Optional.of("stay on " + mission.branch() + " and move no branch. To read another one, use"
                    + " `git show <branch>:<path>`; to put a file back, `git restore`.");
        }
        return mission != null && mission.isolation() == Isolation.CHECKOUT && call.removesUntracked()
                ? Optional.of("this is the person's checkout, and `git " + call.verb()
                        + "` would take their untracked files too. Remove your own files by name.")
                : Optional.empty();
    }

    /** A submodule, say, has branches of its own. A linked worktree shares the project's. */
    private boolean isInNestedRepository(Path folder) {
        return Files.isDirectory(folder)
                && !Project.find(project.environment()
                                .without(List.of("SHELDON_REPO_ROOT"))
                                .in(folder))
                        .commonGitFolder()
                        .equals(project.commonGitFolder());
    }

    private static Optional<HookReply> misplaced(GitCall call, Caller.Job job) {
        return call.changesSomething() && job.relative(call.folder()).isEmpty()
                ? Optional.of(HookReply.deny(
                        HookId.WORKSPACE,
                        "this git would run in " + call.folder() + ", which is not your workspace. Use `git -C "
                                + ShellQuote.word(job.workspace().toString()) + " " + call.verb() + " ...`."))
                : Optional.empty();
    }
}
