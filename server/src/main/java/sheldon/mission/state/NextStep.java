package sheldon.mission.state;

import java.util.Set;
import sheldon.io.DisplayText;
import sheldon.proof.Evidence;
import sheldon.proof.Gate;

/** The one step to take now, and who takes it. */
public final class NextStep {
    private NextStep() {}

    /** The Validator's step once it has the evidence. */
    public static String afterRun(Evidence evidence) {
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
                "Worker: implement the contract, then call handoff. The Orchestrator starts sheldon:worker with the id "
                        + id + " unless one is at work.";
            case HANDED_OFF -> "Orchestrator: start sheldon:validator with the id " + id + ".";
            case VALIDATING ->
                "Validator: call run_assertions and diff, then validate. The Orchestrator starts sheldon:validator with the id "
                        + id + " unless one is at work.";
            case VALIDATED -> "Orchestrator: call merge.";
            case REJECTED -> "Orchestrator: call reopen, then start a fresh sheldon:worker with the id " + id + ".";
            case DONE ->
                "Orchestrator: tell the person that it merged, and keep what `facts` teach with brain_observe.";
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
}
