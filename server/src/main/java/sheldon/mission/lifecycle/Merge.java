package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.Lock;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.RunCopies;
import sheldon.mission.landing.BaseUpdate;
import sheldon.mission.landing.Landing;
import sheldon.mission.landing.OwnProofFile;
import sheldon.mission.landing.ProvenWork;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.NextStep;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Transition;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionBranches;
import sheldon.mission.workspace.WorkspaceRelease;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.Gate;
import sheldon.proof.Proof;
import sheldon.proof.signal.Signal;

/** Lets a mission land only with a tree on which the server saw the sealed contract pass. */
public final class Merge {
    private static final int ATTEMPTS = 5;
    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

    private final LockedMission locked;
    private final Mission mission;
    private final Progress progress;
    private final Project project;
    private final MissionBranches branches;
    private final WorkspaceRelease release;
    private final Prover prover;
    private final BaseUpdate baseUpdate;
    private final Landing landing;
    private final Rejection rejection;

    Merge(
            LockedMission locked,
            Progress progress,
            Project project,
            MissionBranches branches,
            WorkspaceRelease release,
            Prover prover,
            BaseUpdate baseUpdate,
            Landing landing,
            Rejection rejection) {
        this.locked = locked;
        this.progress = progress;
        this.project = project;
        this.branches = branches;
        this.release = release;
        this.prover = prover;
        this.baseUpdate = baseUpdate;
        this.landing = landing;
        this.rejection = rejection;
        this.mission = locked.state();
    }

    public StepResult<Landed> run(Acceptance acceptance) {
        if (mission.phase() == Phase.DONE && mission.mergeCommit().isPresent()) {
            return landed(List.of("It was merged already; nothing was done now."));
        }
        if (mission.phase() == Phase.IN_REVIEW) {
            landing.landAgain();
            return landed(locked.takeNotes());
        }
        locked.require(Transition.LAND);
        locked.requireWritable();
        requirePersonsWord(acceptance);
        try (Lock ignored = awaitTurn()) {
            for (int attempt = 0; attempt < ATTEMPTS && mission.phase() == Phase.VALIDATED; attempt++) {
                attempt();
            }
        }
        if (mission.phase() == Phase.VALIDATED) {
            throw locked.refusal("the base moved " + ATTEMPTS
                    + " times while the merge was being proven. Call merge again when it is quiet.");
        }
        release.afterEnd();
        return landed(locked.takeNotes());
    }

    private void requirePersonsWord(Acceptance acceptance) {
        String validated = mission.handedOff().orElseThrow();
        if (acceptance instanceof Acceptance.Given given) {
            if (given.commit() != null && !given.commit().equals(validated)) {
                throw locked.refusal("the person accepted commit " + Commit.brief(given.commit())
                        + ", but the validated one is " + Commit.brief(validated) + ". Ask them to look again.");
            }
            locked.edit().recordAcceptance();
            locked.save(EventKind.ACCEPTED, Commit.brief(validated));
        }
        if (mission.hold().isPresent()) {
            throw locked.refusal("it is held. Next step: " + NextStep.of(mission));
        }
    }

    /** Merges queue, so that each is proven once, on the base as it stands at its turn. Nothing else waits here. */
    private Lock awaitTurn() {
        Path queue = project.commonGitFolder().resolve("sheldon/merge.lock");
        while (true) {
            Optional<Lock> turn = Lock.within(queue, REPORT_EVERY, progress);
            if (turn.isPresent()) {
                return turn.get();
            }
            progress.report("waiting for another mission's merge");
        }
    }

    /** Lands the mission, unless the base moves meanwhile. */
    private void attempt() {
        MissionBranches.Tips tips = landing.tips();
        Branches.Tip base = tips.base();
        if (baseUpdate.recover() || landing.endIfLanded(base)) {
            return;
        }
        Evidence judged = locked.sealed()
                .evidence()
                .find()
                .orElseThrow(() -> reject("the record of its run is missing or was edited", false, ""));
        requireUnmoved(tips.own(), judged);
        Evidence after = base.commit().equals(mission.baseCommit()) ? judged : proveOn(base, judged);

        var proof = Proof.of(
                        mission.id(),
                        mission.goal(),
                        locked.terms(),
                        locked.sealed().baseline().get(),
                        judged,
                        after,
                        locked.sealed().findings().get().text())
                .withSignOff(mission.signOff());
        var work = new ProvenWork(base, judged.commit(), proof);
        String commit = landing.commit(work);
        progress.stopIfCancelled();
        if (!after.commit().equals(judged.commit())) {
            requireUnmoved(branches.own().orElse(null), judged);
        }
        landing.land(work, commit);
    }

    private void requireUnmoved(Branches.@Nullable Tip tip, Evidence judged) {
        if (tip == null) {
            project.branches().create(mission.branch(), judged.commit());
            locked.note("The branch " + mission.branch() + " was gone, and is made again at the validated commit.");
        } else if (!tip.commit().equals(judged.commit())) {
            throw reject("commit " + Commit.brief(tip.commit()) + " was added after validation", false, "");
        }
        Optional<String> objection =
                Gate.objection(judged, judged.commit(), locked.terms().contractHash());
        if (objection.isPresent()) {
            throw reject("its evidence does not hold", false, objection.get());
        }
    }

    /** Evidence for the tree that merging into a base that has moved would give. */
    private Evidence proveOn(Branches.Tip base, Evidence judged) {
        if (!project.commits().contains(base.commit(), mission.baseCommit())) {
            throw reject(
                    base.branch() + " was rewritten, and the merge would bring back commits that it dropped", true, "");
        }
        Commits.Merged merged = project.commits().merge(base.commit(), judged.commit());
        if (!merged.clean()) {
            throw reject(
                    "it conflicts with " + base.branch() + " in " + DisplayText.list(merged.conflicts()), true, "");
        }

        Optional<String> forbidden = new OwnProofFile(project, mission)
                .excuse(
                        ForbiddenChanges.of(project.git(), locked.terms(), base.commit(), merged.tree(), List.of()),
                        merged.tree())
                .refusal(base.commit());
        if (forbidden.isPresent()) {
            throw reject("merged with " + base.branch() + " as it is now, it must not land", true, forbidden.get());
        }
        if (merged.tree().equals(judged.tree())) {
            return judged;
        }
        String draft = project.commits()
                .draft(
                        merged.tree(),
                        List.of(base.commit(), judged.commit()),
                        "Trial merge of mission " + mission.id() + "\n");
        Evidence after = prover.merge(draft, merged.tree());
        new RunCopies(locked).ofMerge(after);
        if (!after.isGreen()) {
            locked.edit().recordRedChecks(after.blocking().stream().map(CheckResult::id));
            throw reject(
                    "merged with " + base.branch() + " as it is now, it fails " + after.failures(),
                    true,
                    after.blocking().get(0).output());
        }
        List<String> unanswered =
                Gate.newSince(judged, after).stream().map(Signal::detail).toList();
        if (!unanswered.isEmpty()) {
            throw reject(
                    "the run on the new base raised a signal that the Validator has not answered",
                    true,
                    String.join("\n", unanswered));
        }
        return after;
    }

    private StepResult<Landed> landed(List<String> notes) {
        boolean done = mission.phase() == Phase.DONE;
        return locked.result(new Landed(
                done ? mission.branch() : null,
                done ? null : mission.branch(),
                mission.pullRequest().orElse(null),
                mission.baseBranch().orElse(""),
                mission.mergeCommit().orElseGet(() -> mission.latestPush().commit()),
                notes,
                mission.signOff().caveats()));
    }

    private RefusalException reject(String cause, boolean needsBase, String detail) {
        locked.edit().recordMergeRejection(needsBase);
        List<String> notes =
                rejection.reject(Transition.REJECT_MERGE, ("The merge was refused: " + cause + ".\n" + detail).strip());
        String next = mission.phase() == Phase.ABORTED
                ? "It has no rework left. " + String.join(" ", notes)
                : "Call reopen" + (needsBase ? ", which brings the base into the workspace" : "")
                        + ", then hand off and validate again.";
        return locked.refusal(
                (cause + ", so the mission is now " + mission.phase() + ".\n" + next + "\n" + detail).strip());
    }
}
