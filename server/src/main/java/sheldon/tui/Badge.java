package sheldon.tui;

import sheldon.mission.state.MissionSummary;

/** Where a card stands, in a mark and a word that need no colour, and in a sentence. */
enum Badge {
    PROPOSED(Column.PROPOSED, Style.DIM, "○ proposed", "An issue of an epic, not yet a mission."),
    PLANNING(Column.PLANNING, Style.DIM, "○ drafting", "The Orchestrator has yet to write the contract."),
    REVIEW(Column.PLANNING, Style.YELLOW, "◆ approve?", "The contract waits for your approval."),
    QUEUED(Column.PLANNING, Style.DIM, "◌ queued", "Approved, and waiting for its turn."),
    IMPLEMENTING(Column.IMPLEMENTING, Style.CYAN, "● working", "It is the Worker's turn."),
    REJECTED(Column.IMPLEMENTING, Style.RED, "✗ rejected", "Sent back for another round."),
    HANDED_OFF(Column.VALIDATING, Style.CYAN, "● handed off", "The work waits for a Validator."),
    VALIDATING(Column.VALIDATING, Style.CYAN, "● validating", "It is the Validator's turn."),
    IN_REVIEW(Column.VALIDATING, Style.YELLOW, "◆ in review", "Pushed, and waiting for its pull request to be merged."),
    HELD(Column.VALIDATING, Style.YELLOW, "◆ accept?", "It passed, and waits for you to look at it."),
    VALIDATED(Column.VALIDATING, Style.GREEN, "✓ passed", "Validated, and ready to merge."),
    DONE(Column.DONE, Style.GREEN, "✓ merged", "Merged."),
    ABORTED(Column.DONE, Style.RED, "✗ aborted", "Aborted. Nothing of it was merged."),
    DAMAGED(Column.PLANNING, Style.RED, "! damaged", "It cannot be read.");

    final Column column;
    final Style style;
    final String label;
    final String sentence;

    Badge(Column column, Style style, String label, String sentence) {
        this.column = column;
        this.style = style;
        this.label = label;
        this.sentence = sentence;
    }

    static Badge of(MissionSummary mission) {
        return switch (mission.phase()) {
            case PLANNING -> PLANNING;
            case CONTRACT_REVIEW -> mission.queued() ? QUEUED : REVIEW;
            case IMPLEMENTING -> IMPLEMENTING;
            case REJECTED -> REJECTED;
            case HANDED_OFF -> HANDED_OFF;
            case VALIDATING -> VALIDATING;
            case IN_REVIEW -> IN_REVIEW;
            case VALIDATED -> mission.held() ? HELD : VALIDATED;
            case DONE -> DONE;
            case ABORTED -> ABORTED;
        };
    }

    StyledLine line() {
        return style.of(label);
    }
}
