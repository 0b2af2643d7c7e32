package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.LintFinding;
import sheldon.contract.LintResult;
import sheldon.git.Branches;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.io.UsageException;
import sheldon.mission.landing.RemoteWork;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.scan.Secrets;

/** Takes the person's request for a change after approval. The commits stay, the evidence is void, and it costs no rework. */
public final class Revision {
    private static final int LONGEST_REQUEST = 20_000;

    private final LockedMission locked;
    private final Mission mission;
    private final WorkspaceFolder place;
    private final ContractApproval approval;
    private final Reopen reopen;
    private final ReturnFromReview returnFromReview;
    private final RemoteWork remoteWork;

    Revision(
            LockedMission locked,
            WorkspaceFolder place,
            ContractApproval approval,
            Reopen reopen,
            ReturnFromReview returnFromReview,
            RemoteWork remoteWork) {
        this.returnFromReview = returnFromReview;
        this.remoteWork = remoteWork;
        this.locked = locked;
        this.mission = locked.state();
        this.place = place;
        this.approval = approval;
        this.reopen = reopen;
    }

    /** Refuses what no mission could take. It needs no lock, so a wrong call interrupts no run. */
    public static void requireUsable(String request, @Nullable String contract) {
        if (request.isBlank() && contract == null) {
            throw new UsageException("Give a `request` that says what to change, a new `contract`, or both.");
        }
        if (request.length() > LONGEST_REQUEST) {
            throw new UsageException(
                    "The request is over the limit of " + LONGEST_REQUEST + " characters. Shorten it.");
        }
    }

    public StepResult<Revised> run(String rawRequest, @Nullable String contract) {
        if (mission.phase().hasEnded()) {
            throw locked.refusal("it is " + mission.phase() + ". For further work, create a new mission"
                    + (mission.phase() == Phase.ABORTED ? " with from=" + mission.id() + "." : "."));
        }
        if (!mission.wasApproved()) {
            throw locked.refusal("it has not been approved yet. Put the change into the contract with write_contract.");
        }
        locked.requireWritable();
        String request = Secrets.mask(TextFiles.normalize(rawRequest)).strip();
        if (contract != null) {
            return withContract(request, contract);
        }
        if (mission.phase() == Phase.CONTRACT_REVIEW && !sealAgain()) {
            // It is queued, or has a new contract to approve: the request waits for the Worker that comes then.

            locked.edit().recordRevision(request);
            locked.save(EventKind.REVISED, request);
            return locked.result(new Revised(null, List.of(), List.of()));
        }
        List<String> conflicts = mission.isPushed() ? afterPush(request) : beforePush(request);
        return locked.result(new Revised(place.root(), conflicts, locked.takeNotes()));
    }

    private List<String> beforePush(String request) {
        List<String> conflicts = reopen.bringInBaseIfNeeded();
        sendToWorker(request);
        return conflicts;
    }

    /** The merges come last, so that a mission in review never has to give back a workspace that has conflicts. */
    private List<String> afterPush(String request) {
        Optional<Branches.Tip> fetched = remoteWork.fetch();
        if (mission.phase() == Phase.IN_REVIEW) {
            returnFromReview.takeWorkspace();
        }
        sendToWorker(request);
        return remoteWork.takeIn(fetched);
    }

    private void sendToWorker(String request) {
        locked.sealed().forgetRuns();
        locked.edit().recordRevision(request);
        locked.move(
                Transition.REVISE,
                mission.phase() == Phase.REJECTED ? mission.reason().orElse(null) : null,
                request);
    }

    /** The person's answer to a blocked Worker needs no new approval, if the contract is still the one that it started on. */
    private boolean sealAgain() {
        Optional<SealedStore.Seal> started = locked.sealed()
                .seal()
                .find()
                .filter(seal -> mission.holdsWorkspace()
                        && mission.approvedAt().isPresent()
                        && locked.contractFile().holds(seal.contract()));
        started.ifPresent(
                seal -> locked.edit().restoreSeal(Hashes.sha256(seal.contract()), Hashes.sha256(seal.config())));
        return started.isPresent();
    }

    private StepResult<Revised> withContract(String request, String contract) {
        LintResult lint = approval.store(contract).lint();
        locked.edit().recordRevision(request).unseal();
        locked.move(Transition.REVISE_CONTRACT, null, request);
        locked.notice("waits for your approval");
        return locked.result(new Revised(
                null,
                List.of(),
                lint.warnings().stream().map(LintFinding::toString).toList()));
    }
}
