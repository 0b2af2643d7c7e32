package sheldon.mission.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Diffs;
import sheldon.git.Globs;
import sheldon.git.HiddenChanges;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Times;
import sheldon.mission.state.Isolation;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.Workspace;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.RunHistory;
import sheldon.proof.UncommittedFileSignals;
import sheldon.proof.signal.DiffSignals;
import sheldon.proof.signal.Signal;

/** Runs the sealed contract in the workspace, and vouches that the checks saw the commit and nothing else. */
public final class Prover {
    private final LockedMission step;
    private final Workspace workspace;
    private final WorkspaceRunner runs;

    public Prover(LockedMission step) {
        this.step = step;
        this.workspace = new Workspace(step);
        this.runs = new WorkspaceRunner(step);
    }

    public Evidence baseline(String commit, String tree, boolean detached) {
        return runs.at(detached ? commit : null, () -> {
            WorkspaceRunner.Ran<List<CheckResult>> ran = runs.checks(detached ? commit : null);
            runs.requireUnchanged(ran, commit, ran.status().edits(), "the checks");
            return evidence(commit, tree, ran.results(), List.of());
        });
    }

    /** Proves the commit that the workspace is on. Green evidence for the same tree stands if nothing around it is new. */
    public Evidence work(Status status, String tree, Runnable onceClean) {
        ContractAndConfig terms = step.terms();
        String base = step.mission.baseCommit();
        UncommittedFileSignals outside = look(status);
        onceClean.run();
        var rules = new DiffSignals(
                workspace.tree().git(),
                base,
                status.head(),
                terms.contract().commands(),
                new Globs(terms.contract().scope()));
        new Diffs(step.project.git())
                .read(
                        base,
                        status.head(),
                        Stream.concat(rules.listeners().stream(), Stream.of(outside.listener()))
                                .toList());
        var signals = new ArrayList<>(rules.signals());
        if (!step.folder.holdsContract(terms.text())) {
            signals.add(new Signal(
                    "contract-edited",
                    step.project.relative(step.folder.contract()),
                    1,
                    "edited after approval; the sealed contract is the one that ran"));
        }
        return prove(status.head(), tree, null, outside, signals, step.vault.evidence());
    }

    /** Proves a merge that is on no branch yet, and comes back to the mission's branch. */
    public Evidence merge(String commit, String tree) {
        workspace.requireClean();
        return runs.at(commit, () -> {
            String setup = step.terms().contract().setup();
            if (setup != null
                    && step.mission.isolation() == Isolation.WORKTREE
                    && !isProven(step.vault.mergeEvidence().find(), tree)) {
                runs.setUp(setup, commit);
            }
            UncommittedFileSignals outside = look(workspace.tree().status());
            return prove(commit, tree, commit, outside, List.of(), step.vault.mergeEvidence());
        });
    }

    private UncommittedFileSignals look(Status status) {
        HiddenChanges unseen = workspace.tree().unseen();
        workspace.requireClean(status, unseen);
        return new UncommittedFileSignals(
                workspace.tree().git(),
                step.vault.surroundings().get(),
                status,
                unseen,
                step.folder.touched(workspace.root()));
    }

    private boolean isProven(Optional<Evidence> earlier, String tree) {
        return earlier.filter(old -> old.tree().equals(tree)
                        && old.contract().equals(step.terms().contractHash())
                        && old.isGreen())
                .filter(old -> old.signals().stream().noneMatch(UncommittedFileSignals::raised))
                .isPresent();
    }

    private Evidence prove(
            String commit,
            String tree,
            @Nullable String detachedAt,
            UncommittedFileSignals outside,
            List<Signal> known,
            SealedStore.RunSlot slot) {
        Optional<Evidence> earlier = slot.find();
        var signals = new ArrayList<>(known);
        List<CheckResult> results;
        if (isProven(earlier, tree)
                && outside.signals(null, step.vault.surroundings().get().outputs())
                        .isEmpty()) {
            results = earlier.orElseThrow().results();
        } else {
            slot.clear();
            WorkspaceRunner.Ran<List<CheckResult>> ran = runs.checks(detachedAt);
            runs.requireUnchanged(
                    ran,
                    commit,
                    ran.surroundings()
                            .differences(ran.status(), workspace.tree().unseen()),
                    "the checks");
            results = ran.results();
            signals.addAll(outside.signals(ran.window(), ran.surroundings().outputs()));
        }
        Evidence evidence = evidence(commit, tree, results, signals);
        slot.put(evidence.shortened());
        return evidence;
    }

    private Evidence evidence(String commit, String tree, List<CheckResult> results, List<Signal> found) {
        String contract = step.terms().contractHash();
        String run = step.terms().fingerprint() + ":" + tree;
        // It only feeds a signal, so it is not worth a wait for the disk.
        Path file = step.vault.history().file();
        RunHistory history = MissionFolder.readable(file, RunHistory.class)
                .orElse(RunHistory.NONE)
                .with(run, results);
        Disk.writeDerived(file, Json.compact(history));
        List<Signal> signals = Stream.concat(found.stream(), history.signals(run, results).stream())
                .toList();
        return new Evidence(commit, tree, contract, Times.now(), results, Signal.numbered(signals));
    }
}
