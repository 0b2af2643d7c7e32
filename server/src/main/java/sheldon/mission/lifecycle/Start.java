package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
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
    private final WorkspaceRunner runner;
    private final Prover prover;
    private final WorkspaceClaim claim;

    Start(
            LockedMission locked,
            Project project,
            MissionBranches branches,
            WorkspaceFolder place,
            Workspace workspace,
            WorkspaceRelease release,
            WorkspaceRunner runner,
            Prover prover,
            WorkspaceClaim claim) {
        this.locked = locked;
        this.project = project;
        this.branches = branches;
        this.place = place;
        this.workspace = workspace;
        this.release = release;
        this.runner = runner;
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
        try {
            baseline = enterAndRun(terms, again);
        } catch (RuntimeException e) {
            List<String> notes = undo(fromQueue, fromQueue ? SheldonException.describe(e) : null);
            throw e instanceof RefusalException && !notes.isEmpty()
                    ? new RefusalException(e.getMessage() + "\n" + String.join("\n", notes))
                    : e;
        }
        if (baseline.isGreen() && !terms.contract().refactor()) {
            String why = "every check that can block is already green on " + Commit.brief(baseline.commit())
                    + ", so the contract cannot tell done from not done."
                    + " Add a check that fails today, or set `refactor: true` if behaviour is meant to stay the same.";
            undo(false, fromQueue ? why : null);
            throw locked.refusal(why);
        }
        locked.sealed().baseline().put(baseline.shortened());
        Disk.writeDerived(locked.folder().evidence("baseline"), Json.pretty(baseline.shortened()));
        locked.edit().finishStart();
        locked.move(
                Transition.START,
                null,
                baseline.summary().failedCount() + " red at " + Commit.brief(baseline.commit()));
        return Started.in(place.root(), baseline, terms.contract().refactor());
    }

    private Evidence enterAndRun(ContractAndConfig terms, boolean again) {
        String baseName = mission.baseBranch().orElseThrow();
        MissionBranches.Tips tips = branches.tips();
        Branches.Tip base = tips.base();
        String tip = Optional.ofNullable(tips.own()).map(Branches.Tip::commit).orElse(null);
        if (again) {
            workspace.requireClean();
        } else if (tip == null) {
            project.branches().create(mission.branch(), base.commit());
        } else if (!tip.equals(base.commit())
                && (tip.equals(mission.baseCommit()) || project.commits().contains(base.commit(), tip))) {
            tip = workspace.moveIdleBranch(tip, base.commit()) ? base.commit() : tip;
        }
        String head = tip == null ? base.commit() : tip;
        String start = head.equals(base.commit())
                ? head
                : project.commits()
                        .mergeBase(base.commit(), head)
                        .orElseThrow(() -> locked.refusal("its branch shares no history with " + baseName
                                + ". Abort it and create a new mission."));
        if (!start.equals(head)) {
            refuseDroppedCommits(base, head, again);
        }
        locked.edit().setBaseCommit(start);
        if (!again) {
            workspace.enter();
        }

        if (mission.isolation() == Isolation.WORKTREE && terms.contract().setup() != null) {
            runner.setUp(terms.contract().setup(), head);
        }

        String tree = branches.treeOf(start);
        Evidence baseline = prover.baseline(start, tree, !start.equals(head));
        if (!start.equals(head)) {
            // Something may have stood in the way back from the base, and no Worker must start there.
            workspace.requireOnBranch();
        }
        return baseline;
    }

    /** From here on they would count as the mission's own. */
    private void refuseDroppedCommits(Branches.Tip base, String head, boolean again) {
        for (String taken : mission.takenFromBase()) {
            if (!project.commits().contains(base.commit(), taken)
                    && project.commits().contains(head, taken)) {

                throw locked.refusal("its work began on commits that " + base.branch()
                        + " does not have, as after a rewrite, and they would land with it."
                        + " Move the work over with `git rebase --onto " + Commit.brief(base.commit()) + " "
                        + Commit.brief(taken) + " " + mission.branch() + "`"
                        + (again ? " in " + place.root() : ", switch back to your own branch")
                        + ", and try again.");
            }
        }
    }

    /** Gives back what {@link #attempt} took, and returns what the person should know about that. */
    List<String> undo(boolean keepSeal, @Nullable String reason) {
        List<String> notes = mission.isFirstStart() ? release.release() : List.of();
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
        return notes;
    }
}
