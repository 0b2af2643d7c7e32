package sheldon.mission.state;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ValidatorRule;
import sheldon.io.DisplayText;
import sheldon.proof.Evidence;
import sheldon.proof.Gate;

/** The one step to take now, and who takes it. */
public final class NextStep {
    private NextStep() {}

    /** The Validator's step once it has the evidence. */
    public static String afterRun(Mission mission, Evidence evidence) {
        if (mission.phase() == Phase.VALIDATED) {
            return of(mission);
        }
        return verdict(evidence)
                + (skipsValidator(mission)
                        ? " The Orchestrator starts " + validator(mission) + " unless one is at work."
                        : "");
    }

    private static String verdict(Evidence evidence) {
        Set<String> open = Gate.questions(evidence);
        return !evidence.isGreen()
                ? "Validator: call validate with fail, and findings that tell the Worker what is wrong."
                : "Validator: read the diff and try to break the work, then call validate."
                        + (open.isEmpty() ? "" : " A pass must answer: " + DisplayText.list(open) + ".");
    }

    public static String of(Mission mission) {
        String id = mission.id();
        return switch (mission.phase()) {
            case PLANNING -> "Orchestrator: study the code, then call write_contract.";
            case CONTRACT_REVIEW -> inReview(mission);
            case IMPLEMENTING ->
                "Worker: implement the contract"
                        + (mission.signOff().requests().isEmpty() ? "" : " and the person's request")
                        + ", then call handoff. The Orchestrator starts " + worker(mission) + " unless one is at work."
                        + afterHandoff(mission);
            case HANDED_OFF ->
                skipsValidator(mission)
                        ? "Orchestrator: call run_assertions; a Validator is needed only if that leaves something open."
                        : "Orchestrator: start " + validator(mission) + ".";
            case VALIDATING ->
                "Validator: once you have called run_assertions and read the diff, call validate. The Orchestrator starts "
                        + validator(mission) + " unless one is at work.";
            case VALIDATED ->
                mission.hold()
                        .map(why ->
                                "Person: it waits for you, since " + why + ". Look at the work with `sheldon review "
                                        + id + "` or `sheldon diff " + id + "`, then type /sheldon:mission-merge " + id
                                        + " or /sheldon:mission-revise " + id + " <what to change>.")
                        .orElse("Orchestrator: call merge.");
            case REJECTED -> "Orchestrator: call reopen, then start a fresh " + worker(mission) + ".";
            case IN_REVIEW ->
                "Person: have its pull request reviewed and merged. Then the Orchestrator calls sync, which also reports CI and comments.";
            case DONE ->
                "Orchestrator: tell the person that it merged, and call brain_observe only if `facts` hold a lesson.";
            case ABORTED -> "Person: decide whether to carry on; create with from=" + id + " starts from its commits.";
        };
    }

    private static String inReview(Mission mission) {
        if (mission.awaitsApproval()) {
            return "Person: read the contract, then type /sheldon:mission-approve " + mission.id()
                    + ". Until then the Orchestrator may revise it with write_contract.";
        }
        return mission.isQueued()
                ? "Orchestrator: call dispatch when a mission ends; this one is approved and waits its turn."
                : "Orchestrator: it is approved, and its checks are running on the base. Call read when they have ended.";
    }

    /** The handoff's answer goes to the Worker, so the Orchestrator learns here what the config asks of it next. */
    private static String afterHandoff(Mission mission) {
        return (skipsValidator(mission) ? " After the handoff the Orchestrator calls run_assertions itself." : "")
                + (mission.agents().validatorModel() == null ? "" : " The Validator is " + validator(mission) + ".");
    }

    private static boolean skipsValidator(Mission mission) {
        return mission.agents().validator() == ValidatorRule.ON_SIGNAL;
    }

    private static String worker(Mission mission) {
        return agent("worker", mission, mission.agents().workerModel());
    }

    private static String validator(Mission mission) {
        return agent("validator", mission, mission.agents().validatorModel());
    }

    private static String agent(String role, Mission mission, @Nullable String model) {
        return "sheldon:" + role + (model == null ? "" : " (model: " + model + ")") + " with the id " + mission.id();
    }
}
