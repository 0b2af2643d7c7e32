package sheldon.mission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Terms;
import sheldon.git.Commit;
import sheldon.git.Diffs;
import sheldon.git.Globs;
import sheldon.git.Status;
import sheldon.git.Unseen;
import sheldon.git.WorkTree;
import sheldon.io.Disk;
import sheldon.io.Failure;
import sheldon.io.Ids;
import sheldon.io.Json;
import sheldon.io.Progress;
import sheldon.io.Refusal;
import sheldon.io.Words;
import sheldon.proof.CheckResult;
import sheldon.proof.CheckRunner;
import sheldon.proof.Evidence;
import sheldon.proof.OutsideFiles;
import sheldon.proof.RunHistory;
import sheldon.proof.Surroundings;
import sheldon.proof.signal.DiffSignals;
import sheldon.proof.signal.Signal;

/** Runs the sealed contract in the workspace, and vouches that the checks saw the commit and nothing else. */
final class Prover {
    private final Step step;
    private final Workspace workspace;

    Prover(Step step) {
        this.step = step;
        this.workspace = step.workspace();
    }

    private record Ran<T>(T results, Surroundings.Window window, Status status, Surroundings surroundings) {}

    void setUp(String command, String commit) {
        Ran<CheckResult> ran = watch(null, runner -> runner.setUp(command));
        if (ran.results().isRed()) {
            throw step.refusal("the worktree's setup failed (" + ran.results().cause()
                    + "), so no check was run. Mend `setup`, or what it needs.\n$ " + command + "\n"
                    + ran.results().said());
        }
        requireUnchanged(ran, commit, ran.status().edits(), "`setup`");
    }

    Evidence baseline(String commit, String tree, boolean detached) {
        return at(detached ? commit : null, () -> {
            Ran<List<CheckResult>> ran = runChecks(detached ? commit : null);
            requireUnchanged(ran, commit, ran.status().edits(), "the checks");
            return evidence(commit, tree, ran.results(), List.of());
        });
    }

    /** Proves the commit that the workspace is on. Green evidence for the same tree stands if nothing around it is new. */
    Evidence work(Status status, String tree, Runnable onceClean) {
        Terms terms = step.terms();
        String base = step.mission.baseCommit();
        OutsideFiles outside = look(status);
        onceClean.run();
        var rules = new DiffSignals(
                workspace.tree().git(),
                base,
                status.head(),
                terms.contract().checks(),
                new Globs(terms.contract().scope()));
        new Diffs(step.project.git())
                .read(
                        base,
                        status.head(),
                        Stream.concat(rules.listeners().stream(), Stream.of(outside))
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
    Evidence merge(String commit, String tree) {
        workspace.requireClean();
        return at(commit, () -> {
            String setup = step.terms().contract().setup();
            if (setup != null
                    && step.mission.isolation() == Isolation.WORKTREE
                    && !isProven(step.vault.mergeEvidence().find(), tree)) {
                setUp(setup, commit);
            }
            OutsideFiles outside = look(workspace.tree().status());
            return prove(commit, tree, commit, outside, List.of(), step.vault.mergeEvidence());
        });
    }

    private OutsideFiles look(Status status) {
        Unseen unseen = workspace.tree().unseen();
        workspace.requireClean(status, unseen);
        return new OutsideFiles(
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
                .filter(old -> old.signals().stream().noneMatch(OutsideFiles::raised))
                .isPresent();
    }

    private Evidence prove(
            String commit,
            String tree,
            @Nullable String detachedAt,
            OutsideFiles outside,
            List<Signal> known,
            Vault.RunSlot slot) {
        Optional<Evidence> earlier = slot.find();
        var signals = new ArrayList<>(known);
        List<CheckResult> results;
        if (isProven(earlier, tree)
                && outside.signals(null, step.vault.surroundings().get().outputs())
                        .isEmpty()) {
            results = earlier.orElseThrow().results();
        } else {
            slot.clear();
            Ran<List<CheckResult>> ran = runChecks(detachedAt);
            requireUnchanged(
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
        // It only feeds a signal, so it is not worth a wait for the disk.
        Path file = step.vault.history().file();
        RunHistory history = MissionFolder.readable(file, RunHistory.class)
                .orElse(RunHistory.NONE)
                .with(contract + ":" + tree, results);
        Disk.writeDerived(file, Json.compact(history));
        List<Signal> signals = Stream.concat(found.stream(), history.signals(contract + ":" + tree, results).stream())
                .toList();
        return new Evidence(commit, tree, contract, Ids.now(), results, Signal.numbered(signals));
    }

    private Ran<List<CheckResult>> runChecks(@Nullable String detachedAt) {
        List<Assertion> assertions = step.terms().contract().assertions();
        return watch(detachedAt, runner -> runner.run(assertions));
    }

    /** Runs commands, and notes what they leave behind, also when they are cut short. */
    private <T> Ran<T> watch(@Nullable String detachedAt, Function<CheckRunner, T> commands) {
        boolean outermost = detachedAt == null && step.vault.run().find().isEmpty();
        if (outermost) {
            Disk.writeDerived(step.vault.run().file(), Json.compact(new Vault.Run(null)));
        }
        WorkTree tree = workspace.tree();
        var runner = new CheckRunner(tree.git().environment(), Progress.of(this::report, step.progress::cancelled));
        long start = workspace.now();
        T results;
        Surroundings.Window window;
        Status status;
        Surroundings surroundings;
        try {
            results = commands.apply(runner);
        } finally {
            window = new Surroundings.Window(start, workspace.now());
            Disk.delete(step.folder.runningFile());
            status = tree.status();
            surroundings = step.vault.surroundings().get().after(tree.root(), status, window);
            step.vault.surroundings().put(surroundings);
            if (outermost) {
                step.vault.run().clear();
            }
        }
        return new Ran<>(results, window, status, surroundings);
    }

    private void report(String message) {
        Disk.writeDerived(step.folder.runningFile(), ProcessHandle.current().pid() + " " + message);
        step.progress.report(message);
    }

    private void requireUnchanged(Ran<?> ran, String commit, List<String> differences, String culprit) {
        if (!ran.status().head().equals(commit)) {
            throw step.refusal("the run is void: the workspace moved to "
                    + ran.status().place() + " (" + Commit.brief(ran.status().head()) + ") while " + culprit
                    + " ran. Put it back on " + Commit.brief(commit) + " and try again.");
        }
        if (!differences.isEmpty()) {
            throw step.refusal("the run is void: " + Words.list(differences) + " changed while " + culprit
                    + " ran, so the run did not see commit " + Commit.brief(commit)
                    + ". A check must not change tracked files: give a formatter its check-only option, and commit what a build"
                    + " would update. Restore any file that is still changed, then try again.");
        }
    }

    private Evidence at(@Nullable String commit, Supplier<Evidence> work) {
        if (commit == null) {
            return work.get();
        }
        var run = new Vault.Run(commit);
        step.vault.run().put(run);
        try {
            workspace.detachAt(commit);
            workspace.tree().updateSubmodules(step.mission.isolation() == Isolation.WORKTREE);
            return work.get();
        } finally {
            recover(run);
        }
    }

    /** Takes in what a run left behind, and comes back from its detour. Where git cannot, the next step says so. */
    void recover(Vault.Run run) {
        if (workspace.exists()) {
            Status status = workspace.tree().status();
            step.vault
                    .surroundings()
                    .find()
                    .ifPresent(known -> step.vault.surroundings().put(known.after(workspace.root(), status, null)));
            if (status.branch() == null && status.head().equals(run.detachedAt())) {
                try {
                    workspace.switchTo(step.mission.branch());
                } catch (Refusal e) {
                    step.folder.log("left_detached", Failure.describe(e));
                }
            }
        }
        step.vault.run().clear();
    }
}
