package sheldon.mission.landing;

import sheldon.io.DisplayText;
import sheldon.mission.store.MissionBranches;
import sheldon.proof.Proof;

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
        Proof proof = work.proof();
        // Commit linters let a subject through if it reads "Merge ... into ...".
        String subject = "Merge mission " + proof.mission() + " into "
                + work.base().branch() + ": " + DisplayText.line(proof.goal(), 60);
        return hooked.make(work, false, proof.message(subject));
    }

    @Override
    public void land(ProvenWork work, String commit) {
        baseUpdate.land(work.base(), commit, () -> hooked.landed(work, false));
    }
}
