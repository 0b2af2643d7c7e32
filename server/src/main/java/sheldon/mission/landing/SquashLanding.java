package sheldon.mission.landing;

import sheldon.git.Diffs;
import sheldon.git.Project;
import sheldon.mission.state.Mission;
import sheldon.mission.store.MissionBranches;
import sheldon.proof.MessagePaths;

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
        String base = work.base().commit();
        String subject = WorkersSubject.of(project.commits(), mission, base, work.tip());
        String paths = MessagePaths.trailer(
                new Diffs(project.git()).changes(base, work.proof().tree()));
        return hooked.make(work, true, work.proof().message(subject) + paths);
    }

    @Override
    public void land(ProvenWork work, String commit) {
        baseUpdate.land(work.base(), commit, () -> hooked.landed(work, true));
    }
}
