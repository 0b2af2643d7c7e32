package sheldon.mission.landing;

import java.util.List;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.git.Project;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.Proof;

/** Lands as a merge commit on the local base, with the proof as its message. */
public final class MergeLanding implements Landing {
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final BaseUpdate baseUpdate;

    public MergeLanding(Project project, MissionBranches branches, WorkspaceFolder place, BaseUpdate baseUpdate) {
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.baseUpdate = baseUpdate;
    }

    @Override
    public MissionBranches.Tips tips() {
        return branches.tips();
    }

    @Override
    public String commit(ProvenWork work) {
        Git git = place.exists() ? place.tree().git() : project.git();
        Proof proof = work.proof();
        return new Commits(git)
                .commitMerge(
                        proof.tree(),
                        List.of(work.base().commit(), work.tip()),
                        proof.message(),
                        proof::isHeldBy,
                        project.commonGitFolder());
    }

    @Override
    public void land(ProvenWork work, String commit) {
        baseUpdate.land(work.base(), commit);
    }
}
