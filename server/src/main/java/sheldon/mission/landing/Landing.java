package sheldon.mission.landing;

import sheldon.mission.store.MissionBranches;

/** How proven work reaches the base. Whether it may is not decided here, but in {@code Merge}. */
public interface Landing {
    /** The base to prove the work on, and the mission's branch. */
    MissionBranches.Tips tips();

    /** Makes the commit that would land. No branch moves. */
    String commit(ProvenWork work);

    /** Lands that commit and changes the mission's phase, unless the base has moved meanwhile. */
    void land(ProvenWork work, String commit);
}
