package sheldon.mission.view;

import sheldon.mission.state.Mission;

/** Where a mission stands and what the person can do about it. {@link NextStep} says the same to the agents. */
public final class PersonsNextStep {
    private PersonsNextStep() {}

    public static String of(Mission mission, String shortId) {
        String resume = "If no agent is at work on it, type /sheldon:mission-resume " + shortId + " in Claude Code.";
        return switch (mission.phase()) {
            case PLANNING -> "The contract is not written yet. " + resume;
            case CONTRACT_REVIEW -> inReview(mission, shortId, resume);
            case IMPLEMENTING -> "It is the Worker's turn. " + resume;
            case HANDED_OFF -> "The work waits for a Validator. " + resume;
            case VALIDATING -> "It is the Validator's turn. " + resume;
            case VALIDATED ->
                mission.hold()
                                .map(why -> "It passed, and waits for you, since " + why + ".")
                                .orElse("It passed.") + " `sheldon review " + shortId
                        + "` shows the work and its checks, and `sheldon merge " + shortId
                        + "` lands it. To ask for a change, type /sheldon:mission-revise " + shortId
                        + " and your request.";
            case REJECTED -> "It goes back to a Worker. " + resume;
            case IN_REVIEW ->
                "It waits for its pull request to be merged. `sheldon sync` follows it, and /sheldon:mission-revise "
                        + shortId + " changes it.";
            case DONE ->
                mission.mergeCommit().isPresent()
                        ? "It has landed. `sheldon proof " + shortId + "` prints its proof."
                        : "It has landed.";
            case ABORTED ->
                "Nothing of it has landed. To use its commits, ask Claude for a new mission from " + shortId + ".";
        };
    }

    private static String inReview(Mission mission, String shortId, String resume) {
        if (mission.awaitsApproval()) {
            return "It waits for your approval. Run `sheldon approve " + shortId
                    + "`, or type /sheldon:mission-approve " + shortId + " in Claude Code.";
        }
        return mission.isQueued() && !mission.holdsWorkspace()
                ? "You approved it, and it is queued. " + resume
                : "You approved it. Its checks are running on the base, before the work starts.";
    }
}
