package sheldon.tui;

import java.util.Optional;
import java.util.stream.Stream;
import sheldon.mission.state.Phase;

/** What the person can do with a card. Each asks before it acts. */
enum CardAction {
    APPROVE(
            KeyAction.APPROVE,
            "a approve",
            "Only a mission marked " + Badge.REVIEW.label + " has a contract to approve."),
    MERGE(KeyAction.MERGE, "m merge", "Only a mission that has passed validation can be merged."),
    REVISE(KeyAction.REVISE, "r revise", "Only an unfinished mission that has started can be revised."),
    PROMOTE(KeyAction.PROMOTE, "p promote", "Only a proposed issue can be promoted."),
    ABORT(KeyAction.ABORT, "x abort", "Only an unfinished mission can be aborted.");

    private final KeyAction key;
    private final String hint;
    private final String refusal;

    CardAction(KeyAction key, String hint, String refusal) {
        this.key = key;
        this.hint = hint;
        this.refusal = refusal;
    }

    static Optional<CardAction> of(KeyAction key) {
        return Stream.of(values()).filter(action -> action.key == key).findFirst();
    }

    String hint() {
        return hint;
    }

    /** What to say when its key is pressed on another kind of card. */
    String refusal() {
        return refusal;
    }

    boolean appliesTo(Card card) {
        if (!(card instanceof Card.OfMission shown)) {
            return this == PROMOTE && card instanceof Card.OfIssue;
        }
        Phase phase = shown.mission().phase();
        return switch (this) {
            case APPROVE -> shown.awaitsApproval();
            case MERGE -> phase == Phase.VALIDATED;
            case REVISE ->
                !phase.hasEnded()
                        && (shown.column() != Column.PLANNING || shown.mission().handoffs() > 0);
            case PROMOTE -> false;
            case ABORT -> !phase.hasEnded();
        };
    }
}
