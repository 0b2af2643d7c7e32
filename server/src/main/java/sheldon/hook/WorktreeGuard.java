package sheldon.hook;

import java.util.Optional;
import java.util.Set;
import sheldon.app.Sheldon;
import sheldon.git.Project;

/** Keeps a conversation that has entered a worktree from stranding a mission. */
final class WorktreeGuard {
    private static final Set<String> STARTS_A_WORKER = Set.of("approve", "reopen", "revise");

    private final Sheldon current;
    private final HookPayload payload;

    WorktreeGuard(Sheldon current, HookPayload payload) {
        this.current = current;
        this.payload = payload;
    }

    /** @param missionsProject the project of the mission that the call names */
    Optional<HookReply> check(Project missionsProject) {
        Project here = current.project();
        if (!here.isRepository() || here.gitFolder().equals(here.commonGitFolder())) {
            return Optional.empty();
        }
        if (payload.sheldonTool().filter(STARTS_A_WORKER::contains).isPresent()
                && !missionsProject.root().startsWith(here.root())) {
            return Optional.of(HookReply.deny(
                    HookId.WORKSPACE,
                    "this mission works in " + missionsProject.root()
                            + ", and from this worktree a Worker may not write there."
                            + " Go back first (ExitWorktree with action keep, or cd), then call again."));
        }
        boolean removes = payload.text("tool_name").equals("ExitWorktree")
                && payload.input("action").equals("remove");
        return removes && !current.missions().all().unfinished().isEmpty()
                ? Optional.of(
                        HookReply.ask(
                                HookId.RECORDS,
                                "this worktree has an unfinished mission. Removing it deletes the mission's records and uncommitted work."))
                : Optional.empty();
    }
}
