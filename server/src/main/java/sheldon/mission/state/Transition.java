package sheldon.mission.state;

import static sheldon.mission.state.Phase.ABORTED;
import static sheldon.mission.state.Phase.CONTRACT_REVIEW;
import static sheldon.mission.state.Phase.DONE;
import static sheldon.mission.state.Phase.HANDED_OFF;
import static sheldon.mission.state.Phase.IMPLEMENTING;
import static sheldon.mission.state.Phase.IN_REVIEW;
import static sheldon.mission.state.Phase.PLANNING;
import static sheldon.mission.state.Phase.REJECTED;
import static sheldon.mission.state.Phase.VALIDATED;
import static sheldon.mission.state.Phase.VALIDATING;

import java.util.List;
import java.util.stream.Stream;

/** Every way in which a mission changes phase. {@link MissionEditor#move} refuses any other. */
public enum Transition {
    WRITE_CONTRACT("`write_contract`", EventKind.CONTRACT_WRITTEN, CONTRACT_REVIEW, PLANNING, CONTRACT_REVIEW),
    START("`approve`, or `dispatch` for a queued mission", EventKind.APPROVED, IMPLEMENTING, CONTRACT_REVIEW),
    HAND_OFF("`handoff`", EventKind.HANDED_OFF, HANDED_OFF, IMPLEMENTING, HANDED_OFF),
    BLOCK("`handoff` as blocked", EventKind.BLOCKED, CONTRACT_REVIEW, IMPLEMENTING, HANDED_OFF),
    START_VALIDATION("`start_validation` or `run_assertions`", EventKind.VALIDATION_STARTED, VALIDATING, HANDED_OFF),
    PASS(
            "`validate` with pass, or a clean run under `validator: on_signal`",
            EventKind.PASSED,
            VALIDATED,
            VALIDATING,
            VALIDATED),
    FAIL("`validate` with fail", EventKind.FAILED, REJECTED, HANDED_OFF, VALIDATING, VALIDATED),
    REJECT_MERGE(
            "`merge` meets a conflict, a red check or a new commit", EventKind.MERGE_REJECTED, REJECTED, VALIDATED),
    REOPEN("`reopen`", EventKind.REOPENED, IMPLEMENTING, REJECTED),
    REVISE(
            "`revise` with a request",
            EventKind.REVISED,
            IMPLEMENTING,
            CONTRACT_REVIEW,
            IMPLEMENTING,
            HANDED_OFF,
            VALIDATING,
            VALIDATED,
            REJECTED,
            IN_REVIEW),
    REVISE_CONTRACT(
            "`revise` with a contract",
            EventKind.REVISED,
            CONTRACT_REVIEW,
            CONTRACT_REVIEW,
            IMPLEMENTING,
            HANDED_OFF,
            VALIDATING,
            VALIDATED,
            REJECTED,
            IN_REVIEW),
    LAND("`merge`", EventKind.MERGED, DONE, VALIDATED),
    PUSH("`merge` with `landing: pull_request`", EventKind.PUSHED, IN_REVIEW, VALIDATED),
    LAND_REMOTELY("`sync` finds its proof file on the remote's base", EventKind.MERGED, DONE, VALIDATED, IN_REVIEW),
    LOSE_SEAL(
            "its sealed records are missing",
            EventKind.NOTE,
            CONTRACT_REVIEW,
            IMPLEMENTING,
            HANDED_OFF,
            VALIDATING,
            VALIDATED,
            REJECTED,
            IN_REVIEW),
    ABORT("`abort`, no rework left, or a red check with `on_fail: abort`", EventKind.ABORTED, ABORTED, unfinished());

    private final String cause;
    private final EventKind event;
    private final Phase to;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives a list that cannot change.
    private final List<Phase> from;

    Transition(String cause, EventKind event, Phase to, Phase... from) {
        this.cause = cause;
        this.event = event;
        this.to = to;
        this.from = List.of(from);
    }

    /** What brings it about, in the manual's words. */
    public String cause() {
        return cause;
    }

    public EventKind event() {
        return event;
    }

    public List<Phase> from() {
        return from;
    }

    public Phase to() {
        return to;
    }

    private static Phase[] unfinished() {
        return Stream.of(Phase.values()).filter(phase -> !phase.hasEnded()).toArray(Phase[]::new);
    }
}
