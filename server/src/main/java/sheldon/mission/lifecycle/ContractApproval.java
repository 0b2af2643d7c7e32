package sheldon.mission.lifecycle;

import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LintResult;
import sheldon.contract.Linter;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.Json;
import sheldon.io.TextFiles;
import sheldon.io.Times;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.BaseBranchChooser;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;

/** The contract's way to a seal: it is written, perhaps many times, and then approved. */
public final class ContractApproval {
    private final LockedMission step;
    private final Mission mission;
    private final Linter linter;

    public ContractApproval(LockedMission step, Linter linter) {
        this.step = step;
        this.mission = step.mission;
        this.linter = linter;
    }

    public StepResult<LintResult> write(String contract) {
        step.require(Phase.PLANNING, Phase.CONTRACT_REVIEW);
        String text = TextFiles.normalize(contract);
        LintResult lint = lint(text, Config.read(step.project));
        Disk.write(step.folder.contract(), text);
        mission.moveTo(Phase.CONTRACT_REVIEW, null).clear(StateField.SEAL, StateField.QUEUED);
        step.save(EventKind.CONTRACT_WRITTEN, DisplayText.count(lint.assertions(), "assertion"));
        step.notice("waits for your approval");
        return step.outcome(lint);
    }

    /** The fingerprint, if given, is that of the terms that the person saw. */
    public StepResult<Started> approve(@Nullable String seen) {
        step.require(Phase.CONTRACT_REVIEW);
        step.project.requireRepository();
        if (mission.isQueued()) {
            throw step.refusal("it is approved already, and queued. Call dispatch.");
        }
        String text = TextFiles.read(step.folder.contract());
        Config config = Config.read(step.project);
        lint(text, config);
        ContractAndConfig terms = ContractAndConfig.parse(text, config);
        if (seen != null && !seen.equals(terms.fingerprint())) {
            throw step.refusal(
                    "the contract or the config changed after the person saw it. Show it again and ask for a new approval.");
        }
        if (mission.baseBranch().isEmpty()) {
            mission.set(
                    StateField.BASE_BRANCH,
                    BaseBranchChooser.choose(step.project, step.records.store, null)
                            .branch());
        }

        step.project.hideRecords();
        step.vault.forgetRuns();
        step.vault.seal().put(new SealedStore.Seal(text, config.text()));
        mission.set(
                        StateField.SEAL,
                        Json.object().put("contract", terms.contractHash()).put("config", Hashes.sha256(config.text())))
                .set(StateField.APPROVED_AT, Times.now())
                .set(
                        StateField.QUEUED,
                        (mission.isolation() == Isolation.WORKTREE && !mission.holdsWorkspace()) ? true : null);
        Started started = new Start(step).attempt(false);
        if (started.waiting() != null) {
            if (!mission.isQueued()) {
                step.vault.destroy();
                throw step.refusal(started.waiting());
            }
            mission.clear(StateField.REASON);
            step.save(EventKind.QUEUED, started.waiting());
        }
        return step.outcome(started);
    }

    private LintResult lint(String text, Config config) {
        LintResult lint = linter.lint(text, config);
        if (!lint.ok()) {
            throw step.refusal("the contract has errors. Mend them and call write_contract.\n" + lint.errorLines());
        }
        return lint;
    }
}
