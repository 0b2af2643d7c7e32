package sheldon.mission.landing;

import sheldon.git.Project;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionBranches;

/** Lands as one commit on the local base, with the Worker's subject and the proof as its body. */
public final class SquashLanding implements Landing {
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final HookedCommit hooked;
    private final BaseUpdate baseUpdate;

    public SquashLanding(
            Mission mission, Project project, MissionBranches branches, HookedCommit hooked, BaseUpdate baseUpdate) {
        this.mission = mission;
        this.project = project;
        this.branches = branches;
        this.hooked = hooked;
        this.baseUpdate = baseUpdate;
    }

    @Override
    public MissionBranches.Tips tips() {
        return branches.tips();
    }

    @Override
    public String commit(ProvenWork work) {
        return hooked.make(
                work,
                true,
                work.proof()
                        .message(WorkersSubject.of(
                                project.commits(), mission, work.base().commit(), work.tip())));
    }

    @Override
    public void land(ProvenWork work, String commit) {
        baseUpdate.land(work.base(), commit, () -> hooked.landed(work, true));
    }
}
