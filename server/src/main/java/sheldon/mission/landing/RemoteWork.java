package sheldon.mission.landing;

import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.BaseIntake;
import sheldon.mission.workspace.Workspace;

/** Takes what others did on the remote into the workspace of a mission that was pushed, to be proven with the rest. */
public final class RemoteWork {
    private final Mission mission;
    private final MissionBranches branches;
    private final Workspace workspace;
    private final BaseIntake intake;
    private final PullRequest pullRequest;

    public RemoteWork(
            Mission mission,
            MissionBranches branches,
            Workspace workspace,
            BaseIntake intake,
            PullRequest pullRequest) {
        this.mission = mission;
        this.branches = branches;
        this.workspace = workspace;
        this.intake = intake;
        this.pullRequest = pullRequest;
    }

    /** The mission's branch on the remote, if it has one there. Nothing local changes. */
    public Optional<Branches.Tip> fetchBranch() {
        return mission.isPushed() ? pullRequest.fetchBranch() : Optional.empty();
    }

    /** The same, after fetching the base. */
    public Optional<Branches.Tip> fetch() {
        if (mission.isPushed()) {
            branches.fetchBase();
        }
        return fetchBranch();
    }

    /** Merges in the fetched branch and then the base, as far as the first conflict. Returns the files in conflict. */
    public List<String> takeIn(Optional<Branches.Tip> fetched) {
        // Something may have stood in the way back to the branch, and no Worker must start elsewhere.
        workspace.requireOnBranch();
        fetched.ifPresent(intake::takeIn);
        return intake.bringIn(branches.base(), true);
    }
}
