package sheldon.mission.lifecycle;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.git.Commits;
import sheldon.git.Git;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.RefusalException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.landing.BaseUpdate;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.ForbiddenChanges;
import sheldon.proof.Gate;
import sheldon.proof.Proof;
import sheldon.proof.signal.Signal;

/** Builds the merge commit, and lands it only with a tree on which the server saw the sealed contract pass. */
public final class Merge {
    private static final int ATTEMPTS = 5;
    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

    private final LockedMission step;
    private final Mission mission;

    public Merge(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
    }

    public StepResult<Landed> run() {
        if (mission.phase() == Phase.DONE && mission.mergeCommit().isPresent()) {
            return landed(List.of("It was merged already; nothing was done now."));
        }
        step.require(Phase.VALIDATED);
        step.requireWritable();
        try (Lock ignored = awaitTurn()) {
            for (int attempt = 0; attempt < ATTEMPTS && mission.phase() != Phase.DONE; attempt++) {
                attempt();
            }
        }
        if (mission.phase() != Phase.DONE) {
            throw step.refusal("the base moved " + ATTEMPTS
                    + " times while the merge was being proven. Call merge again when it is quiet.");
        }
        return landed(new Abort(step).release());
    }

    /** Merges queue, so that each is proven once, on the base as it stands at its turn. Nothing else waits here. */
    private Lock awaitTurn() {
        Path queue = step.project.commonGitFolder().resolve("sheldon/merge.lock");
        while (true) {
            Optional<Lock> turn = Lock.within(queue, REPORT_EVERY, step.progress);
            if (turn.isPresent()) {
                return turn.get();
            }
            step.progress.report("waiting for another mission's merge");
        }
    }

    /** Lands the mission, unless the base moves meanwhile. */
    private void attempt() {
        String baseName = mission.baseBranch().orElseThrow();
        Map<String, Branches.Tip> tips = step.branches().tips(baseName, mission.branch());
        Branches.Tip base = Optional.ofNullable(tips.get(baseName)).orElseGet(step::base);
        var landing = new BaseUpdate(step);
        if (landing.settle()) {
            return;
        }
        Evidence judged = step.vault
                .evidence()
                .find()
                .orElseThrow(() -> reject("the record of its run is missing or was edited", false, ""));
        requireUnmoved(tips.get(mission.branch()), judged);
        Evidence after = base.commit().equals(mission.baseCommit()) ? judged : proveOn(base, judged);

        var proof = Proof.of(
                mission.id(),
                mission.goal(),
                step.terms(),
                step.vault.baseline().get(),
                judged,
                after,
                step.vault.findings().get().text());
        Git git = new Workspace(step).exists() ? new Workspace(step).tree().git() : step.project.git();
        String commit = new Commits(git)
                .commitMerge(
                        after.tree(),
                        List.of(base.commit(), judged.commit()),
                        proof.message(),
                        proof::isHeldBy,
                        step.project.commonGitFolder());
        step.progress.stopIfCancelled();
        if (!after.commit().equals(judged.commit())) {
            requireUnmoved(step.branches().tip(mission.branch()).orElse(null), judged);
        }
        landing.land(base, commit);
    }

    private void requireUnmoved(Branches.@Nullable Tip tip, Evidence judged) {
        if (tip == null) {
            throw step.refusal("its branch is gone. Bring it back with `git branch " + mission.branch() + " "
                    + judged.commit() + "`, then merge again.");
        }
        if (!tip.commit().equals(judged.commit())) {
            throw reject("commit " + Commit.brief(tip.commit()) + " was added after validation", false, "");
        }
        Optional<String> objection =
                Gate.objection(judged, tip.commit(), step.terms().contractHash());
        if (objection.isPresent()) {
            throw reject("its evidence does not hold", false, objection.get());
        }
    }

    /** Evidence for the tree that merging into a base that has moved would give. */
    private Evidence proveOn(Branches.Tip base, Evidence judged) {
        if (!step.history().contains(base.commit(), mission.baseCommit())) {
            throw reject(
                    base.branch() + " was rewritten, and the merge would bring back commits that it dropped",
                    false,
                    "The Worker moves its commits over with `git rebase --onto " + base.branch() + " "
                            + Commit.brief(mission.baseCommit()) + "`.");
        }
        Commits.Merged merged = step.history().merge(base.commit(), judged.commit());
        if (!merged.clean()) {
            throw reject(
                    "it conflicts with " + base.branch() + " in " + DisplayText.list(merged.conflicts()), true, "");
        }

        Optional<String> forbidden = ForbiddenChanges.of(
                        step.project.git(), step.terms(), base.commit(), merged.tree(), List.of())
                .refusal(base.commit());
        if (forbidden.isPresent()) {
            throw reject("merged with " + base.branch() + " as it is now, it must not land", true, forbidden.get());
        }
        if (merged.tree().equals(judged.tree())) {
            return judged;
        }
        String draft = step.history()
                .draft(
                        merged.tree(),
                        List.of(base.commit(), judged.commit()),
                        "Trial merge of mission " + mission.id() + "\n");
        Evidence after = new Prover(step).merge(draft, merged.tree());
        Disk.writeDerived(step.folder.evidence("merge"), Json.pretty(after.shortened()));
        Disk.writeDerived(step.folder.path().resolve("validations/merge-checks.log"), after.log());
        if (!after.isGreen()) {
            mission.include(
                    StateField.FAILED_ASSERTIONS, after.blocking().stream().map(CheckResult::id));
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
        return step.outcome(new Landed(
                mission.branch(),
                mission.baseBranch().orElse(""),
                mission.mergeCommit().orElseThrow(),
                notes));
    }

    private RefusalException reject(String cause, boolean needsBase, String detail) {
        mission.set(StateField.MERGE_REJECTIONS, mission.number(StateField.MERGE_REJECTIONS) + 1)
                .set(StateField.NEEDS_BASE, needsBase ? true : null);
        List<String> notes = new Reopen(step)
                .reject(EventKind.MERGE_REJECTED, ("The merge was refused: " + cause + ".\n" + detail).strip());
        String next = mission.phase() == Phase.ABORTED
                ? "It has no rework left. " + String.join(" ", notes)
                : "Call reopen" + (needsBase ? ", which brings the base into the workspace" : "")
                        + ", then hand off and validate again.";
        return step.refusal(
                (cause + ", so the mission is now " + mission.phase() + ".\n" + next + "\n" + detail).strip());
    }
}
