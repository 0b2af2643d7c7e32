package sheldon.git;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;

/**
 * Makes the commit that lands on a base, under the user's hooks, identity and signing. With a merged commit the hooks are
 * those of {@code git merge}; without one, those of {@code git commit} after a squash. While hooks run, the workspace's
 * files must be those of the tree.
 */
public final class LandingCommit {
    private static final String PREPARE = "prepare-commit-msg";
    private static final String CHECK = "commit-msg";
    private final GitHooks hooks;
    private final Branches.Tip base;
    private final Branches.@Nullable Tip merged;
    private final String tree;
    private final String first;
    private final String last;
    private final List<String> present;

    public LandingCommit(Git workspace, Branches.Tip base, Branches.@Nullable Tip merged, String tree) {
        this.hooks = new GitHooks(workspace);
        this.base = base;
        this.merged = merged;
        this.tree = tree;
        this.first = merged == null ? "pre-commit" : "pre-merge-commit";
        this.last = merged == null ? "post-commit" : "post-merge";
        this.present = hooks.among(List.of(first, PREPARE, CHECK, last));
    }

    public boolean hasHooksBefore() {
        return !present.stream().allMatch(last::equals);
    }

    public boolean hasHookAfter() {
        return present.contains(last);
    }

    /** A hook may change the message as long as it is still accepted. It cannot change the tree. */
    public String make(String message, Predicate<String> acceptsMessage) {
        String accepted = hasHooksBefore() ? afterHooks(message, acceptsMessage) : message;
        List<String> parents = merged == null ? List.of(base.commit()) : List.of(base.commit(), merged.commit());
        return new Commits(hooks.git()).commit(tree, parents, accepted, hooks.settings.signs());
    }

    private String afterHooks(String message, Predicate<String> acceptsMessage) {
        try (HookView view = view()) {
            require(view, first);
            noteMerge(view);
            Path file = view.write(merged == null ? "COMMIT_EDITMSG" : "MERGE_MSG", message);
            require(view, PREPARE, file.toString(), merged == null ? "message" : "merge");
            require(view, CHECK, file.toString());
            String changed = TextFiles.read(file);
            if (!acceptsMessage.test(changed)) {
                throw new RefusalException(
                        "A commit message hook altered the proof in the message, so nothing was merged."
                                + " Make the hook leave the lines of the proof whole, then merge again.");
            }
            return changed;
        }
    }

    /** Git writes these after the first hook, and removes them after the last. */
    private void noteMerge(HookView view) {
        if (merged != null) {
            view.write("MERGE_HEAD", merged.commit() + "\n");
            view.write("MERGE_MODE", "no-ff");
        }
    }

    private void require(HookView view, String hook, String... arguments) {
        Optional<String> failure = present.contains(hook) ? view.run(hook, arguments) : Optional.empty();
        if (failure.isPresent()) {
            throw new RefusalException("The " + hook + " hook stopped the merge: " + failure.get()
                    + "\nSheldon does not go around a hook. Fix that, then merge again.");
        }
    }

    /** Runs the hook that follows the commit, and says if it failed. As in git, that undoes nothing. */
    public Optional<String> landed() {
        try (HookView view = view()) {
            noteMerge(view);
            return (merged == null ? view.run(last) : view.run(last, "0"))
                    .map(why -> "The " + last + " hook failed: " + why);
        }
    }

    private HookView view() {
        return merged == null
                ? new HookView(hooks.git(), base, tree, "commit")
                : new HookView(
                        hooks.git().with("GITHEAD_" + merged.commit(), merged.branch()),
                        base,
                        tree,
                        "merge " + merged.branch());
    }
}
