package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import sheldon.contract.Assertion;
import sheldon.contract.ValidatorRule;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.RunCopies;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.Gate;
import sheldon.proof.Hold;
import sheldon.proof.SignOff;
import sheldon.scan.Secrets;

/** The run of the contract on the handed-off commit, and the verdict on it. */
public final class Validation {
    private static final int MAX_FINDINGS = 500_000;
    private static final int MOST_CAVEATS = 20;
    private static final int LONGEST_CAVEAT = 2000;

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final Workspace workspace;
    private final Prover prover;
    private final Abort abort;
    private final Rejection rejection;

    Validation(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            Workspace workspace,
            Prover prover,
            Abort abort,
            Rejection rejection) {
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.workspace = workspace;
        this.prover = prover;
        this.abort = abort;
        this.rejection = rejection;
        this.mission = locked.state();
    }

    public Mission start() {
        locked.require(Phase.HANDED_OFF, Phase.VALIDATING);
        if (mission.phase() == Phase.HANDED_OFF) {
            locked.edit().recordValidationStart();
            locked.move(Transition.START_VALIDATION, null, "");
        }
        return mission;
    }

    public StepResult<CheckRunResult> runAssertions() {
        locked.require(Phase.HANDED_OFF, Phase.VALIDATING);
        prover.expectRun();
        Status status = workspace.requireOnBranch();
        String commit = mission.handedOff().orElseThrow();
        if (!status.head().equals(commit)) {
            throw locked.refusal(moved(status.head(), commit));
        }
        String tree = branches.treeOf(commit);
        Evidence evidence = prover.work(status, tree, this::start);
        Path log = new RunCopies(locked).ofWork(evidence);
        locked.edit()
                .recordRedChecks(
                        evidence.results().stream().filter(CheckResult::isRed).map(CheckResult::id))
                .recordSignals(evidence.signals().stream().map(signal -> signal.id() + " " + signal.file()));
        locked.save(
                EventKind.CHECKS_RAN,
                (evidence.isGreen() ? "green" : "red: " + evidence.failures()) + ", "
                        + DisplayText.count(evidence.signals().size(), "signal"));
        if (mission.agents().validator() == ValidatorRule.ON_SIGNAL && Gate.leavesNothingOpen(evidence)) {
            pass(evidence, SignOff.NO_VALIDATOR, List.of(), true);
        }
        return locked.result(new CheckRunResult(evidence.shortened(), project.relative(log)));
    }

    public StepResult<VerdictResult> validate(Verdict verdict, String rawFindings, List<String> rawCaveats) {
        boolean canJudgeAgain = verdict == Verdict.FAIL || mission.signOff().validatorSkipped();
        locked.require(Phase.HANDED_OFF, Phase.VALIDATING, canJudgeAgain ? Phase.VALIDATED : Phase.VALIDATING);
        if (rawFindings.length() > MAX_FINDINGS) {
            throw new UsageException(
                    "The findings are over the limit of " + MAX_FINDINGS + " characters. Shorten them.");
        }
        String findings = Secrets.mask(TextFiles.normalize(rawFindings));
        List<String> caveats = caveats(rawCaveats);
        if (verdict == Verdict.PASS) {
            String path = pass(requireProof(findings), findings, caveats, false);
            return locked.result(new VerdictResult(verdict, path, List.of()));
        }
        String path = record(verdict, findings, caveats);
        return locked.result(new VerdictResult(verdict, path, fail()));
    }

    private List<String> caveats(List<String> raw) {
        if (raw.size() > MOST_CAVEATS || raw.stream().anyMatch(caveat -> caveat.length() > LONGEST_CAVEAT)) {
            throw new UsageException("Give at most " + MOST_CAVEATS + " caveats, each of at most " + LONGEST_CAVEAT
                    + " characters. Put the details in the findings.");
        }
        return raw.stream()
                .map(caveat -> Secrets.mask(TextFiles.normalize(caveat)).strip())
                .filter(caveat -> !caveat.isEmpty())
                .map(locked.hiddenChecks().masker())
                .toList();
    }

    private String pass(Evidence evidence, String findings, List<String> caveats, boolean validatorSkipped) {
        locked.sealed().findings().put(new SealedStore.Findings(findings));
        String path = record(Verdict.PASS, findings, caveats);
        Optional<String> hold = Hold.reason(locked.terms().contract().review(), evidence, caveats);
        locked.edit().recordPass(caveats, validatorSkipped, hold.orElse(null));
        locked.move(
                Transition.PASS,
                null,
                hold.map(why -> "held: " + why).orElse(validatorSkipped ? "with no Validator" : ""));
        hold.ifPresent(why -> locked.notice("waits for your review"));
        return path;
    }

    /** Writes the findings where the next Worker reads them, and returns that path. */
    private String record(Verdict verdict, String findings, List<String> caveats) {
        Path file = locked.folder().numbered("validations", mission.round(), ".md");
        String doubts =
                caveats.stream().map(caveat -> "\nCaveat: " + caveat + "\n").collect(Collectors.joining());
        Disk.write(file, locked.hiddenChecks().masker().apply(findings.stripTrailing()) + "\n" + doubts);
        String path = project.relative(file);
        locked.edit().recordVerdict(verdict, path);
        return path;
    }

    private List<String> fail() {
        Optional<CheckResult> fatal = locked.sealed().evidence().find().stream()
                .filter(evidence ->
                        mission.handedOff().filter(evidence.commit()::equals).isPresent())
                .flatMap(evidence -> evidence.blocking().stream())
                .filter(result -> result.onFail() == Assertion.OnFail.ABORT)
                .findFirst();
        return fatal.isPresent()
                ? abort.abort("The check " + fatal.get().id() + " failed, and it has on_fail: abort.")
                : rejection.reject(Transition.FAIL, "The Validator's verdict was fail; its findings say why.");
    }

    private Evidence requireProof(String findings) {
        String commit = mission.handedOff().orElseThrow();
        String tip = workspace.requireTip();
        Evidence evidence = mission.phase() != Phase.HANDED_OFF
                ? locked.sealed().evidence().find().orElse(null)
                : null;
        Optional<String> objection = tip.equals(commit)
                ? Gate.objection(evidence, commit, locked.terms().contractHash())
                : Optional.of(moved(tip, commit));
        if (objection.isEmpty() && commit.equals(mission.baseCommit())) {
            objection = Optional.of(
                    "the branch has no commit of its own, so nothing would land. The verdict must be fail.");
        }
        if (objection.isPresent()) {
            locked.log(EventKind.PASS_REFUSED, objection.get());
            throw locked.refusal(objection.get());
        }
        Optional<String> open = Gate.unanswered(Objects.requireNonNull(evidence), findings);
        if (open.isPresent()) {
            throw locked.refusal(open.get());
        }
        return evidence;
    }

    private String moved(String tip, String commit) {
        return "the branch is at " + Commit.brief(tip) + ", but " + Commit.brief(commit)
                + " was handed off, and only that can be proven. "
                + (mission.phase() == Phase.HANDED_OFF
                        ? "Hand off again."
                        : "Give the verdict fail, so that the new commit is handed off in a new round.");
    }
}
