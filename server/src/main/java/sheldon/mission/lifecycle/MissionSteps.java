package sheldon.mission.lifecycle;

import java.util.function.Consumer;
import sheldon.contract.LandingConfig;
import sheldon.contract.Linter;
import sheldon.git.Backups;
import sheldon.git.Project;
import sheldon.io.Progress;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.landing.BaseUpdate;
import sheldon.mission.landing.HookedCommit;
import sheldon.mission.landing.Landing;
import sheldon.mission.landing.MergeLanding;
import sheldon.mission.landing.PullRequest;
import sheldon.mission.landing.PullRequestLanding;
import sheldon.mission.landing.RemoteWork;
import sheldon.mission.landing.SquashLanding;
import sheldon.mission.landing.Sync;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.store.MissionStore;
import sheldon.mission.workspace.AbortBackup;
import sheldon.mission.workspace.BaseIntake;
import sheldon.mission.workspace.UserFileFilter;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.mission.workspace.WorkspaceRelease;
import sheldon.mission.workspace.WorktreeRemoval;

/** Builds the steps of one locked mission, and the parts that they share. No constructor here reads or writes anything. */
public final class MissionSteps {
    private final LockedMission locked;
    private final Progress progress;
    private final Project project;
    private final MissionStore store;
    private final Linter linter;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final BaseIntake intake;
    private final Workspace workspace;
    private final UserFileFilter userFiles;
    private final WorkspaceRelease release;
    private final WorkspaceRunner runner;
    private final Prover prover;
    private final BaseUpdate baseUpdate;
    private final PullRequest pullRequest;
    private final RemoteWork remoteWork;
    private final WorkspaceClaim claim;
    private final BranchCheck branchCheck;
    private final Abort abort;
    private final Rejection rejection;
    private final Start start;

    /** Builds the steps once the mission is locked. */
    public interface Builder {
        MissionSteps build(LockedMission locked, Progress progress);
    }

    /** {@code recoverOther} finishes what a crash left half done in another mission, which may hold what this one needs. */
    public MissionSteps(
            LockedMission locked,
            Progress progress,
            Project shared,
            MissionStore store,
            Dependencies dependencies,
            Linter linter,
            Consumer<Mission> recoverOther) {
        this.locked = locked;
        this.progress = progress;
        this.project = shared.savingTo(new Backups(locked.state().id(), locked::note));
        this.store = store;
        this.linter = linter;
        branches = new MissionBranches(locked, project);
        place = new WorkspaceFolder(locked, project);
        intake = new BaseIntake(locked, project, place);
        workspace = new Workspace(locked, project, place);
        userFiles = new UserFileFilter(locked, project, place);
        var removal = new WorktreeRemoval(locked, project, place);
        var backup = new AbortBackup(locked, place, userFiles);
        release = new WorkspaceRelease(locked, place, workspace, userFiles, removal);
        runner = new WorkspaceRunner(locked, progress, place, workspace);
        prover = new Prover(locked, project, place, workspace, runner);
        baseUpdate = new BaseUpdate(locked, project, branches);
        pullRequest = new PullRequest(locked, project, branches, place);
        remoteWork = new RemoteWork(locked.state(), branches, workspace, intake, pullRequest);
        claim = new WorkspaceClaim(locked, project, store, dependencies, recoverOther, workspace);
        branchCheck = new BranchCheck(locked, project, branches, place, userFiles, intake);
        abort = new Abort(locked, project, branches, place, workspace, backup, release);
        rejection = new Rejection(locked, abort);
        start = new Start(locked, project, branches, place, workspace, release, prover, claim, remoteWork);
    }

    public Mission mission() {
        return locked.state();
    }

    public ContractApproval approval() {
        return new ContractApproval(locked, project, store, linter, start);
    }

    public Handoff handoff() {
        return new Handoff(locked, project, place, workspace, userFiles, branchCheck);
    }

    public Validation validation() {
        return new Validation(locked, project, branches, workspace, prover, abort, rejection);
    }

    public Reopen reopen() {
        return new Reopen(locked, branches, place, intake, workspace);
    }

    public Merge merge() {
        return new Merge(locked, progress, project, branches, release, prover, baseUpdate, landing(), rejection);
    }

    public Revision revision() {
        return new Revision(
                locked,
                place,
                approval(),
                reopen(),
                new ReturnFromReview(locked, project, claim, workspace, prover, release),
                remoteWork);
    }

    private Landing landing() {
        Mission mission = locked.state();
        if (mission.remotes().isPresent()) {
            return new PullRequestLanding(locked, project, branches, pullRequest);
        }
        var hooked = new HookedCommit(locked, project, place, runner);
        // In any other phase nothing lands, and there may be no sealed config.
        boolean squashes = mission.phase() == Phase.VALIDATED
                && locked.terms().config().landing().kind() == LandingConfig.Kind.SQUASH;
        return squashes
                ? new SquashLanding(mission, project, branches, hooked, baseUpdate)
                : new MergeLanding(branches, hooked, baseUpdate);
    }

    public Sync sync() {
        return new Sync(locked, project, branches, pullRequest, release);
    }

    public Start start() {
        return start;
    }

    public Abort abort() {
        return abort;
    }

    public StepResult<Resumed> resume() {
        return Resumed.of(locked, workspace, place);
    }

    void recover() {
        new Recovery(locked, workspace, release, runner, baseUpdate, start).run();
    }
}
