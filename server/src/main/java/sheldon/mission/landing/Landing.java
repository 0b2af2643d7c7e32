package sheldon.mission.landing;

import sheldon.git.Branches;
import sheldon.mission.store.MissionBranches;

/** How proven work reaches the base. Whether it may is not decided here, but in {@code Merge}. */
public interface Landing {
    /** The base to prove the work on, and the mission's branch. */
    MissionBranches.Tips tips();

    /** Ends the mission as done if a forge has landed it on this base meanwhile. */
    default boolean endIfLanded(Branches.Tip base) {
        return false;
    }

    /** For a mission that is in review: repairs what has become of its branch and its pull request. */
    default void landAgain() {}

    /** Makes the commit that would land. No branch moves. */
    String commit(ProvenWork work);

    /** Lands that commit and changes the mission's phase, unless the base has moved meanwhile. */
    void land(ProvenWork work, String commit);
}
