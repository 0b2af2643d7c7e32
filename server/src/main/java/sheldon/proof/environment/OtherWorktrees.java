package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.git.Project;
import sheldon.proof.signal.Signal;

/** Finds a test runner that searched hidden folders, as Vitest does, and ran the files of a worktree inside the checkout. */
public final class OtherWorktrees {
    public static final String RULE = "other-worktree";

    private static final Pattern WORKTREE = Pattern.compile("(?:" + Pattern.quote(Project.MISSIONS) + "/\\w+/"
            + Project.WORKTREE + "\\w*|\\.claude/worktrees/[\\w.-]+)/");

    private OtherWorktrees() {}

    public static Optional<Signal> namedIn(String check, String output, Path workspace) {
        boolean namesOne = WORKTREE.matcher(output)
                .results()
                .map(java.util.regex.MatchResult::group)
                .anyMatch(folder -> Files.exists(workspace.resolve(folder).resolve(".git")));
        return namesOne
                ? Optional.of(new Signal(
                        RULE,
                        "contract.md",
                        1,
                        "the check " + check
                                + " ran or read files of another worktree, so its result is not about this work alone."
                                + " Make its runner skip .missions/ and .claude/worktrees/ (Vitest: `--exclude '**/.missions/**'`,"
                                + " or `test.exclude` in its config; Jest: `modulePathIgnorePatterns`), or give this mission a"
                                + " worktree too"))
                : Optional.empty();
    }
}
