package sheldon.mission.lifecycle;

import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LandingConfig;
import sheldon.contract.LintResult;
import sheldon.contract.Linter;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Remotes;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.BaseBranchChooser;
import sheldon.mission.store.ChosenConfig;
import sheldon.mission.store.ConfigChooser;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionStore;
import sheldon.mission.store.SealedStore;

/** Writes and approves the contract. */
public final class ContractApproval {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionStore store;
    private final Linter linter;
    private final Start start;

    ContractApproval(LockedMission locked, Project project, MissionStore store, Linter linter, Start start) {
        this.locked = locked;
        this.project = project;
        this.store = store;
        this.linter = linter;
        this.start = start;
        this.mission = locked.state();
    }

    public StepResult<WrittenContract> write(String contract) {
        locked.require(Transition.WRITE_CONTRACT);
        WrittenContract written = store(contract);
        locked.edit().unseal();
        locked.move(
                Transition.WRITE_CONTRACT,
                null,
                DisplayText.count(written.lint().assertions(), "assertion"));
        locked.notice("waits for your approval");
        return locked.result(written);
    }

    /** Lints a contract and writes it to the mission's folder. A stub stands for the hidden check of the same id. */
    WrittenContract store(String contract) {
        String text = locked.hiddenChecks().restore(TextFiles.normalize(contract));
        ChosenConfig chosen = new ConfigChooser(project, store).choose(mission);
        Config config = chosen.config();
        LintResult lint = lint(text, config).withWarnings(chosen.warnings());
        ContractAndConfig terms = ContractAndConfig.parse(text, config);
        var dropped = new TreeSet<>(locked.hiddenChecks().concealedIds());
        terms.contract().assertions().forEach(assertion -> dropped.remove(assertion.id()));
        locked.contractFile().write(terms, mission.wasApproved());
        return new WrittenContract(
                dropped.isEmpty()
                        ? lint
                        : lint.withWarnings(List.of("the new contract drops the hidden checks "
                                + DisplayText.list(dropped) + ". If they should stay, write them again.")),
                config.assertions());
    }

    /** The fingerprint, if given, is that of the terms that the person saw. */
    public StepResult<Started> approve(@Nullable String seen) {
        locked.require(Transition.START);
        project.requireRepository();
        if (mission.isQueued()) {
            throw locked.refusal("it is approved already, and queued. Call dispatch.");
        }
        String text = locked.contractFile().read();
        Config config = new ConfigChooser(project, store).choose(mission).config();
        lint(text, config);
        ContractAndConfig terms = ContractAndConfig.parse(text, config);
        if (seen != null && !seen.equals(terms.fingerprint())) {
            throw locked.refusal(
                    "the contract or the config changed after the person saw it. Show it again and ask for a new approval.");
        }
        if (mission.baseBranch().isEmpty()) {
            locked.edit()
                    .setBaseBranch(
                            BaseBranchChooser.choose(project, store, null).branch());
        }

        project.hideRecords();
        locked.contractFile().write(terms, true);
        locked.edit().setAgents(config.agents());
        locked.sealed().forgetRuns();
        locked.sealed().seal().put(new SealedStore.Seal(text, config.text()));
        locked.edit()
                .seal(
                        terms.contractHash(),
                        Hashes.sha256(config.text()),
                        mission.isolation() == Isolation.WORKTREE && !mission.holdsWorkspace());
        LandingConfig landing = terms.config().landing();
        locked.edit().setRemotes(landing.isPullRequest() ? new Remotes(landing.remote(), landing.pushRemote()) : null);
        Started started = start.attempt(false);
        if (started.waiting() != null) {
            if (!mission.isQueued()) {
                locked.sealed().destroy();
                throw locked.refusal(started.waiting());
            }
            locked.edit().setReason(null);
            locked.save(EventKind.QUEUED, started.waiting());
        }
        return locked.result(started);
    }

    private LintResult lint(String text, Config config) {
        LintResult lint = linter.lint(text, config);
        if (!lint.ok()) {
            throw locked.refusal("the contract has errors. Fix them and call write_contract.\n" + lint.errorLines());
        }
        return lint;
    }
}
