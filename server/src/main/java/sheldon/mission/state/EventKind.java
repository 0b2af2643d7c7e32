package sheldon.mission.state;

import sheldon.io.EnumNames;

/** What a line of a mission's event log is about. */
public enum EventKind {
    CREATED(Tone.NEUTRAL),
    CONTRACT_WRITTEN(Tone.NEUTRAL),
    QUEUED(Tone.NEUTRAL),
    APPROVED(Tone.GOOD),
    NOT_STARTED(Tone.BAD),
    HANDED_OFF(Tone.NEUTRAL),
    BLOCKED(Tone.BAD),
    VALIDATION_STARTED(Tone.NEUTRAL),
    CHECKS_RAN(Tone.NEUTRAL),
    PASSED(Tone.GOOD),
    FAILED(Tone.BAD),
    /** The Validator said pass, and the server did not let it stand. */
    PASS_REFUSED(Tone.BAD),
    MERGE_REJECTED(Tone.BAD),
    REOPENED(Tone.NEUTRAL),
    REVISED(Tone.NEUTRAL),
    ACCEPTED(Tone.GOOD),
    PUSHED(Tone.GOOD),
    MERGED(Tone.GOOD),
    ABORTED(Tone.BAD),
    /** The branch has merged in commits that the base lacks. */
    MERGED_IN(Tone.NEUTRAL),
    /** The base has gained commits that no mission proved. */
    BASE_COMMITS(Tone.NEUTRAL),
    /** The user's files were taken out of the Worker's commits. */
    SWEPT(Tone.NEUTRAL),
    /** That failed. */
    NOT_SWEPT(Tone.NEUTRAL),
    /** The workspace could not go back to its branch after a run. */
    LEFT_DETACHED(Tone.NEUTRAL),
    /** A subagent stopped before its last step, and was told to go on. */
    SENT_BACK(Tone.NEUTRAL),
    /** A subagent stopped. */
    STOPPED(Tone.NEUTRAL),
    GC(Tone.NEUTRAL),
    NOTE(Tone.NEUTRAL);

    /** Whether an event is good or bad news. */
    public enum Tone {
        GOOD,
        BAD,
        NEUTRAL
    }

    private final Tone tone;

    EventKind(Tone tone) {
        this.tone = tone;
    }

    public Tone tone() {
        return tone;
    }

    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
