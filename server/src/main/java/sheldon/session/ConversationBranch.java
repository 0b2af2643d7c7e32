package sheldon.session;

import java.nio.file.Path;
import java.util.Optional;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.git.WorkingCopy;
import sheldon.io.SheldonException;
import sheldon.mission.state.Mission;

/** The branch that Claude Code made for a conversation that works in a worktree of its own. */
public final class ConversationBranch {
    private static final String PREFIX = "worktree-";

    private ConversationBranch() {}

    /** Brings landed work to that branch where a fast-forward will do, and says what happened. Empty for any other project. */
    public static Optional<String> catchUp(Project project, Mission mission) {
        Path parent = project.root().getParent();
        String base = mission.baseBranch().orElse("");
        String landed = mission.mergeCommit().orElse(null);
        if (landed == null || parent == null || !parent.endsWith(Project.HOST_WORKTREES)) {
            return Optional.empty();
        }
        try {
            var tree = new WorkingCopy(project.git());
            Status status = tree.status();
            String branch = status.branch();
            if (branch == null
                    || !branch.startsWith(PREFIX)
                    || project.commits().contains(status.head(), landed)) {
                return Optional.empty();
            }
            if (!project.commits().contains(landed, status.head())) {
                return Optional.of("This conversation's branch " + branch
                        + " has commits of its own, and does not have the work yet. Merge " + base
                        + " into it to get it.");
            }
            tree.fastForward(landed);
            return Optional.of("This conversation's branch " + branch + " was fast-forwarded, and has the work too.");
        } catch (SheldonException e) {
            return Optional.of("The work is on " + base + ", but not on this conversation's branch: " + e.getMessage());
        }
    }
}
