package sheldon.mission.lifecycle;

import java.util.Optional;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Project;
import sheldon.mission.evidence.Prover;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceRelease;

/** Gives a mission in review a workspace again. If that fails or is killed, the mission is still in review, and gives it back. */
final class ReturnFromReview {
    private final LockedMission locked;
    private final WorkspaceClaim claim;
    private final Workspace workspace;
    private final Prover prover;
    private final WorkspaceRelease release;
    private final Project project;

    ReturnFromReview(
            LockedMission locked,
            Project project,
            WorkspaceClaim claim,
            Workspace workspace,
            Prover prover,
            WorkspaceRelease release) {
        this.locked = locked;
        this.project = project;
        this.claim = claim;
        this.workspace = workspace;
        this.prover = prover;
        this.release = release;
    }

    void takeWorkspace() {
        Mission mission = locked.state();
        ContractAndConfig terms = locked.terms();
        if (project.branches().tip(mission.branch()).isEmpty()) {
            project.branches().create(mission.branch(), mission.handedOff().orElseThrow());
        }
        Optional<String> obstacle = claim.reclaim(terms);
        if (obstacle.isPresent()) {
            throw locked.refusal("it needs a workspace again, but " + obstacle.get());
        }
        try {
            workspace.enter();
            prover.prepareWorkspace(workspace.requireOnBranch().head());
        } catch (RuntimeException e) {
            release.afterEnd();
            throw e;
        }
    }
}
