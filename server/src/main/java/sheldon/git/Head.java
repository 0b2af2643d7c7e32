package sheldon.git;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.io.Exec;
import sheldon.io.RefusalException;

/**
 * Where a work tree is.
 *
 * @param branch null on a detached HEAD
 */
record Head(String commit, @Nullable String branch) {
    static Head of(Git git) {
        Optional<String> branch = RefFiles.branch(git);
        return RefFiles.commit(git, branch.map(Branches::ref).orElse("HEAD"))
                .map(commit -> new Head(commit, branch.orElse(null)))
                .orElseGet(() -> ask(git));
    }

    private static Head ask(Git git) {
        Exec.Result result = git.attempt("rev-parse", "HEAD", "--symbolic-full-name", "HEAD", "--");
        if (!result.ok()) {
            throw new RefusalException(
                    git.folder() + " is on a branch with no commit. Switch to one that has a commit, then try again.");
        }
        List<String> lines = result.out().lines().toList();
        return new Head(
                lines.get(0),
                lines.get(1).equals("HEAD")
                        ? null
                        : lines.get(1).substring(Branches.ref("").length()));
    }

    boolean isDetached() {
        return branch == null;
    }
}
