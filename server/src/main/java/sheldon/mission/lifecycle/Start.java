package sheldon.mission.lifecycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.RunCopies;
import sheldon.mission.landing.RemoteWork;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.mission.workspace.WorkspaceRelease;
import sheldon.proof.Evidence;

/** Takes a sealed mission's workspace and runs the baseline. Either all of that happens, or none of it. */
public final class Start {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceFolder place;
    private final Workspace workspace;
    private final WorkspaceRelease release;

    private final Prover prover;
    private final WorkspaceClaim claim;
    private final RemoteWork remoteWork;

    Start(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            WorkspaceFolder place,
            Workspace workspace,
            WorkspaceRelease release,
            Prover prover,
            WorkspaceClaim claim,
            RemoteWork remoteWork) {
        this.remoteWork = remoteWork;
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.workspace = workspace;
        this.release = release;

        this.prover = prover;
        this.claim = claim;
        this.mission = locked.state();
    }

    /** A mission from the queue keeps its place there unless the baseline shows that its contract is no good. */
    public Started attempt(boolean fromQueue) {
        locked.requireWritable();
        ContractAndConfig terms = locked.terms();
        boolean again = mission.holdsWorkspace();
        Optional<String> obstacle = claim.claim(terms, again);
        if (obstacle.isPresent()) {
            return Started.waiting(obstacle.get());
        }
        Evidence baseline;
        var warnings = new ArrayList<String>();
        try {
            baseline = enterAndRun(terms, again);
            warnings.addAll(prover.warnings(baseline));
        } catch (RuntimeException e) {
            undo(fromQueue, fromQueue ? SheldonException.describe(e) : null);
            throw e;
        }
        if (tellsNothing(baseline, terms)) {
            String why = "every check that can block is already green on " + Commit.brief(baseline.commit())
                    + ", so the contract cannot tell done from not done."
                    + " Add a check that fails today, or set `refactor: true` if behaviour is meant to stay the same."
                    + warnings.stream().map(warning -> "\n" + warning).collect(Collectors.joining());
            undo(false, fromQueue ? why : null);
            throw locked.refusal(why);
        }
        locked.sealed().baseline().put(baseline.shortened());
        Evidence shown = new RunCopies(locked).ofBaseline(baseline);
        locked.edit().finishStart();
        locked.move(
                Transition.START,
                null,
                baseline.summary().failedCount() + " red at " + Commit.brief(baseline.commit()));
        warnings.addAll(locked.takeNotes());
        return Started.in(place.root(), shown, terms.contract().refactor(), warnings);
    }

    private static boolean tellsNothing(Evidence baseline, ContractAndConfig terms) {
        return baseline.isGreen() && !terms.contract().refactor();
    }

    /** The baseline is that of the base as it is now. Earlier work on the branch is then brought up to it. */
    private Evidence enterAndRun(ContractAndConfig terms, boolean again) {
        branches.refreshBase();
        prover.expectRun();
        MissionBranches.Tips tips = branches.tips();
        Branches.Tip base = tips.base();
        String head = placeBranch(tips);
        boolean atBase = head.equals(base.commit());
        if (atBase) {
            locked.edit().setBaseCommit(head);
        }
        if (again) {
            workspace.enterAgain();
        } else {
            workspace.enter();
        }
        prover.prepareWorkspace(head);
        Evidence baseline = prover.baseline(base.commit(), base.tree(), !atBase);
        if (!tellsNothing(baseline, terms)) {
            if (!atBase) {
                bringIn(base);
            }
            workspace.restoreUnfinished();
        }
        return baseline;
    }

    /** Makes the branch, or moves one that has no commits of its own and is not checked out, and returns its commit. */
    private String placeBranch(MissionBranches.Tips tips) {
        String base = tips.base().commit();
        if (tips.own() == null) {
            String commit = mission.handedOff().orElse(base);
            project.branches().create(mission.branch(), commit);
            return commit;
        }
        String tip = tips.own().commit();
        if (tip.equals(base)
                || !(tip.equals(mission.baseCommit()) || project.commits().contains(base, tip))
                || workspace.branchCheckedOutAt().isPresent()) {
            return tip;
        }
        project.branches().move(mission.branch(), tip, base, "start on the base as it is now");
        return base;
    }

    private void bringIn(Branches.Tip base) {
        List<String> conflicts = remoteWork.takeIn(remoteWork.fetchBranch());
        if (!conflicts.isEmpty()) {
            locked.note("The earlier work conflicts with " + base.branch() + " as it is now. The Worker first resolves "
                    + DisplayText.list(conflicts) + ".");
        }
        project.commits()
                .mergeBase(base.commit(), Branches.ref(mission.branch()))
                .ifPresent(locked.edit()::setBaseCommit);
    }

    /** Gives back what {@link #attempt} took. */
    void undo(boolean keepSeal, @Nullable String reason) {
        if (mission.isFirstStart()) {
            release.release();
        }
        locked.edit()
                .cancelStart()
                .setReason(reason == null ? mission.reason().orElse(null) : DisplayText.cut(reason, 4000));
        if (!keepSeal) {
            locked.edit().undoApproval();
        }
        locked.save(EventKind.NOT_STARTED, Objects.requireNonNullElse(reason, ""));
        if (reason != null) {
            locked.notice("could not start");
        }
    }
}
