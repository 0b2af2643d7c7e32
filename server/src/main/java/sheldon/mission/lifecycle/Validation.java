package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import sheldon.contract.Assertion;
import sheldon.git.Commit;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.EnumNames;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.io.UsageException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.Role;
import sheldon.mission.state.StateField;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.Gate;
import sheldon.scan.Secrets;

/** The run of the contract on the handed-off commit, and the verdict on it. */
public final class Validation {
    private static final int MAX_FINDINGS = 500_000;

    private final LockedMission step;
    private final Mission mission;

    public Validation(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
    }

    public Mission start() {
        step.require(Phase.HANDED_OFF, Phase.VALIDATING);
        if (mission.phase() == Phase.HANDED_OFF) {
            mission.moveTo(Phase.VALIDATING, null).pass(Role.ORCHESTRATOR, Role.VALIDATOR, "");
            step.save(EventKind.VALIDATION_STARTED, "");
        }
        return mission;
    }

    public StepResult<CheckRunResult> runAssertions() {
        step.require(Phase.HANDED_OFF, Phase.VALIDATING);
        Status status = new Workspace(step).requireOnBranch();
        String commit = mission.text(StateField.HANDED_OFF).orElseThrow();
        if (!status.head().equals(commit)) {
            throw step.refusal(moved(status.head(), commit));
        }
        String tree = step.records.trees.of(step.project.git(), commit);
        Evidence evidence = new Prover(step).work(status, tree, this::start);
        Path log = step.folder.numbered("validations", round(), "-checks.log");
        Disk.writeDerived(log, evidence.log());
        Disk.writeDerived(step.folder.numbered("evidence", round(), ".json"), Json.pretty(evidence.shortened()));
        mission.include(
                        StateField.FAILED_ASSERTIONS,
                        evidence.results().stream().filter(CheckResult::isRed).map(CheckResult::id))
                .include(
                        StateField.SIGNALS,
                        evidence.signals().stream().map(signal -> signal.id() + " " + signal.file()));
        step.save(
                EventKind.CHECKS_RAN,
                (evidence.isGreen() ? "green" : "red: " + evidence.failures()) + ", "
                        + DisplayText.count(evidence.signals().size(), "signal"));
        return step.outcome(new CheckRunResult(evidence.shortened(), step.project.relative(log)));
    }

    public StepResult<VerdictResult> validate(Verdict verdict, String rawFindings) {
        step.require(Phase.HANDED_OFF, Phase.VALIDATING, verdict == Verdict.FAIL ? Phase.VALIDATED : Phase.VALIDATING);
        if (rawFindings.length() > MAX_FINDINGS) {
            throw new UsageException(
                    "The findings are over the limit of " + MAX_FINDINGS + " characters. Shorten them.");
        }
        String findings = Secrets.mask(TextFiles.normalize(rawFindings));
        if (verdict == Verdict.PASS) {
            requireProof(findings);
            step.vault.findings().put(new SealedStore.Findings(findings));
        }
        Path file = step.folder.numbered("validations", round(), ".md");
        Disk.write(file, findings.stripTrailing() + "\n");
        String path = step.project.relative(file);
        mission.pass(Role.VALIDATOR, Role.ORCHESTRATOR, path);
        mission.add(
                StateField.VALIDATION_RUNS,
                Json.object()
                        .put("verdict", EnumNames.of(verdict))
                        .put("findings_path", path)
                        .put("at", Times.timestamp(Times.now())));
        if (verdict == Verdict.FAIL) {
            return step.outcome(new VerdictResult(verdict, path, fail()));
        }
        mission.moveTo(Phase.VALIDATED, null);
        step.save(EventKind.PASSED, "");
        return step.outcome(new VerdictResult(verdict, path, List.of()));
    }

    private List<String> fail() {
        Optional<CheckResult> fatal = step.vault.evidence().find().stream()
                .filter(evidence -> mission.text(StateField.HANDED_OFF)
                        .filter(evidence.commit()::equals)
                        .isPresent())
                .flatMap(evidence -> evidence.blocking().stream())
                .filter(result -> result.onFail() == Assertion.OnFail.ABORT)
                .findFirst();
        return fatal.isPresent()
                ? new Abort(step).abort("The check " + fatal.get().id() + " failed, and it has on_fail: abort.")
                : new Reopen(step).reject(EventKind.FAILED, "The Validator's verdict was fail; its findings say why.");
    }

    private void requireProof(String findings) {
        String commit = mission.text(StateField.HANDED_OFF).orElseThrow();
        String tip = new Workspace(step).requireOnBranch().head();
        Evidence evidence = mission.phase() == Phase.VALIDATING
                ? step.vault.evidence().find().orElse(null)
                : null;
        Optional<String> objection = tip.equals(commit)
                ? Gate.objection(evidence, commit, step.terms().contractHash())
                : Optional.of(moved(tip, commit));
        if (objection.isEmpty() && commit.equals(mission.baseCommit())) {
            objection = Optional.of(
                    "the branch has no commit of its own, so nothing would land. The verdict must be fail.");
        }
        if (objection.isPresent()) {
            step.folder.log(EventKind.PASS_REFUSED, objection.get());
            throw step.refusal(objection.get());
        }
        Optional<String> open = Gate.unanswered(Objects.requireNonNull(evidence), findings);
        if (open.isPresent()) {
            throw step.refusal(open.get());
        }
    }

    private String moved(String tip, String commit) {
        return "the branch is at " + Commit.brief(tip) + ", but " + Commit.brief(commit)
                + " was handed off, and only that can be proven. "
                + (mission.phase() == Phase.HANDED_OFF
                        ? "Hand off again."
                        : "Give the verdict fail, so that the new commit is handed off in a new round.");
    }

    private int round() {
        return mission.value(StateField.VALIDATION_RUNS).size() + 1;
    }
}
