package sheldon.mission.lifecycle;

import java.util.Collections;
import java.util.List;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Transition;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.LockedMission;

/** Rejects a mission's work, or aborts the mission if its rounds are used up. */
final class Rejection {
    /** Merges that may fail through no fault of the Worker's before they start to cost rounds. */
    private static final int FREE_MERGE_REJECTIONS = 3;

    private final LockedMission locked;
    private final Mission mission;
    private final Abort abort;

    Rejection(LockedMission locked, Abort abort) {
        this.locked = locked;
        this.abort = abort;
        this.mission = locked.state();
    }

    /** If it aborts, the notes say what became of the workspace. */
    List<String> reject(Transition transition, String reason) {
        int used = Collections.frequency(mission.verdicts(), Verdict.FAIL)
                + Math.max(0, mission.mergeRejections() - FREE_MERGE_REJECTIONS);
        int allowed = locked.terms().contract().reworksAllowed();
        if (used > allowed) {
            locked.log(transition.event(), reason);
            return abort.abort("No rework is left (max_reworks is " + allowed + "). " + reason);
        }
        locked.move(transition, reason, reason);
        return List.of();
    }
}
