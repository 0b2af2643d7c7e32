package sheldon.mission.landing;

import sheldon.mission.store.MissionBranches;

/** Lands as a merge commit on the local base, with the proof as its message. */
public final class MergeLanding implements Landing {
    private final MissionBranches branches;
    private final HookedCommit hooked;
    private final BaseUpdate baseUpdate;

    public MergeLanding(MissionBranches branches, HookedCommit hooked, BaseUpdate baseUpdate) {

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
        return hooked.make(work, false, work.proof().message());
    }

    @Override
    public void land(ProvenWork work, String commit) {
        baseUpdate.land(work.base(), commit, () -> hooked.landed(work, false));
    }
}
