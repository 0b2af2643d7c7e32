package sheldon.mission.lifecycle;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Branches;
import sheldon.git.Commit;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Json;
import sheldon.io.Lock;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.evidence.Prover;
import sheldon.mission.evidence.WorkspaceRunner;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.Isolation;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StateField;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.Evidence;

/** Takes a sealed mission's workspace and runs the baseline. Either all of that happens, or none of it. */
public final class Start {
    private static final String FIRST = "first";
    private static final String AGAIN = "again";

    private final LockedMission step;
    private final Mission mission;
    private final Workspace workspace;

    public Start(LockedMission step) {
        this.step = step;
        this.mission = step.mission;
        this.workspace = new Workspace(step);
    }

    /** A mission from the queue keeps its place there unless the baseline shows that its contract is no good. */
    public Started attempt(boolean fromQueue) {
        step.requireWritable();
        ContractAndConfig terms = step.terms();
        boolean again = mission.holdsWorkspace();
        Optional<String> obstacle = again
                ? claim(terms, true)
                : new Dependencies(step.records).obstacle(mission).or(() -> claim(terms, false));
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
            throw step.refusal(why);
        }
        step.vault.baseline().put(baseline.shortened());
        Disk.writeDerived(step.folder.evidence("baseline"), Json.pretty(baseline.shortened()));
        mission.clear(StateField.STARTING, StateField.QUEUED, StateField.HANDED_OFF)
                .moveTo(Phase.IMPLEMENTING, null);
        step.save(EventKind.APPROVED, baseline.summary().failedCount() + " red at " + Commit.brief(baseline.commit()));
        return Started.in(workspace.root(), baseline, terms.contract().refactor());
    }

    /** Records the hold, unless another mission has the checkout or the last slot. */
    private Optional<String> claim(ContractAndConfig terms, boolean again) {
        step.records.store.live().stream()
                .filter(other -> !other.id().equals(mission.id()))
                .forEach(other -> new StepRunner(step.records).settled(other));
        return Lock.holding(step.project.gitFolder().resolve("sheldon/holds.lock"), () -> {
            Optional<String> obstacle = again ? Optional.empty() : noRoom(terms).or(workspace::reserve);
            if (obstacle.isEmpty()) {
                mission.set(StateField.STARTING, again ? AGAIN : FIRST);
                step.records.save(mission);
            }
            return obstacle;
        });
    }

    private Optional<String> noRoom(ContractAndConfig terms) {
        List<String> holders = step.records.store.live().stream()
                .filter(other -> other.holdsWorkspace() && other.isolation() == mission.isolation())
                .map(other -> other.id() + " (" + other.phase() + ")")
                .toList();
        if (mission.isolation() == Isolation.CHECKOUT) {
            return holders.stream()
                    .findFirst()
                    .map(holder -> "mission " + holder + " holds the checkout. Finish or abort that one,"
                            + " or create this mission with isolation \"worktree\".");
        }
        return holders.size() < terms.config().maxParallel()
                ? Optional.empty()
                : Optional.of("it waits for a slot: max_parallel is "
                        + terms.config().maxParallel() + ", taken by " + DisplayText.list(holders) + ".");
    }

    private Evidence enterAndRun(ContractAndConfig terms, boolean again) {
        String baseName = mission.baseBranch().orElseThrow();
        Map<String, Branches.Tip> tips = step.branches().tips(baseName, mission.branch());
        Branches.Tip base = Optional.ofNullable(tips.get(baseName)).orElseGet(step::base);
        String tip = Optional.ofNullable(tips.get(mission.branch()))
                .map(Branches.Tip::commit)
                .orElse(null);
        if (again) {
            workspace.requireClean();
        } else if (tip == null) {
            step.branches().create(mission.branch(), base.commit());
        } else if (!tip.equals(base.commit())
                && (tip.equals(mission.baseCommit()) || step.history().contains(base.commit(), tip))) {
            tip = workspace.moveIdleBranch(tip, base.commit()) ? base.commit() : tip;
        }
        String head = tip == null ? base.commit() : tip;
        String start = head.equals(base.commit())
                ? head
                : step.history()
                        .mergeBase(base.commit(), head)
                        .orElseThrow(() -> step.refusal("its branch shares no history with " + baseName
                                + ". Abort it and create a new mission."));
        if (!start.equals(head)) {
            refuseDroppedCommits(base, head, again);
        }
        mission.set(StateField.BASE_COMMIT, start);
        if (!again) {
            workspace.enter();
        }

        if (mission.isolation() == Isolation.WORKTREE && terms.contract().setup() != null) {
            new WorkspaceRunner(step).setUp(terms.contract().setup(), head);
        }
        step.records.trees.note(base);
        String tree = step.records.trees.of(step.project.git(), start);
        Evidence baseline = new Prover(step).baseline(start, tree, !start.equals(head));
        if (!start.equals(head)) {
            // Something may have stood in the way back from the base, and no Worker must start there.
            workspace.requireOnBranch();
        }
        return baseline;
    }

    /** From here on they would count as the mission's own. */
    private void refuseDroppedCommits(Branches.Tip base, String head, boolean again) {
        for (String taken : mission.takenFromBase()) {
            if (!step.history().contains(base.commit(), taken) && step.history().contains(head, taken)) {

                throw step.refusal("its work began on commits that " + base.branch()
                        + " does not have, as after a rewrite, and they would land with it."
                        + " Move the work over with `git rebase --onto " + Commit.brief(base.commit()) + " "
                        + Commit.brief(taken) + " " + mission.branch() + "`"
                        + (again ? " in " + workspace.root() : ", switch back to your own branch")
                        + ", and try again.");
            }
        }
    }

    /** Gives back what {@link #attempt} took, and returns what the person should know about that. */
    List<String> undo(boolean keepSeal, @Nullable String reason) {
        List<String> notes =
                mission.text(StateField.STARTING).filter(FIRST::equals).isPresent() ? workspace.release() : List.of();
        mission.clear(StateField.STARTING)
                .set(StateField.REASON, reason == null ? mission.reason().orElse(null) : DisplayText.cut(reason, 4000));
        if (!keepSeal) {
            mission.clear(StateField.SEAL, StateField.QUEUED, StateField.APPROVED_AT);
        }
        step.save(EventKind.NOT_STARTED, Objects.requireNonNullElse(reason, ""));
        if (reason != null) {
            step.notice("could not start");
        }
        return notes;
    }
}
