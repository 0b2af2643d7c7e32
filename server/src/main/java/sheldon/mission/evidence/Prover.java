package sheldon.mission.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.ContractAndConfig;
import sheldon.git.Diffs;
import sheldon.git.Globs;
import sheldon.git.HiddenChanges;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.Times;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.Workspace;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.FewerTests;
import sheldon.proof.ProbeReport;
import sheldon.proof.RunHistory;
import sheldon.proof.TestInputs;
import sheldon.proof.UncommittedFileSignals;
import sheldon.proof.signal.DiffSignals;
import sheldon.proof.signal.Signal;

/** Runs the sealed contract in the workspace, and vouches that the checks saw the commit and nothing else. */
public final class Prover {

    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;
    private final Workspace workspace;
    private final WorkspaceRunner runner;
    private final WorktreePreparation preparation;
    private final ContractRun checks;
    private final WorkspaceProbes probes;

    public Prover(
            LockedMission locked, Project project, WorkspaceFolder place, Workspace workspace, WorkspaceRunner runner) {
        this.locked = locked;
        this.project = project;
        this.place = place;
        this.workspace = workspace;
        this.runner = runner;
        this.preparation = new WorktreePreparation(locked, project, place, runner);
        this.checks = new ContractRun(locked, project, place, runner, preparation);

        this.probes = new WorkspaceProbes(locked, project, place, runner, preparation);
        this.mission = locked.state();
    }

    /** Starts early what the next run would have to wait for. */
    public void expectRun() {
        checks.expectRun();
    }

    /** Gives a fresh worktree its included files and its setup. The checkout needs neither. */
    public void prepareWorkspace(String commit) {
        preparation.prepare(commit);
    }

    public Evidence baseline(String commit, String tree, boolean detached) {
        return runner.at(detached ? commit : null, () -> {
            var ran = checks.run(detached ? commit : null, locked.folder().baselineArtifacts());
            runner.requireUnchanged(ran, commit, ran.status().edits(), "the checks");
            return evidence(commit, tree, ran.results().results(), ran.results().signals());
        });
    }

    /** What the person should know of the workspace at its start. */
    public List<String> warnings(Evidence baseline) {
        return Stream.concat(
                        baseline.signals().stream()
                                .filter(ContractRun::raised)
                                .map(signal -> "On the base, " + signal.detail() + "."),
                        checks.warnings().stream())
                .toList();
    }

    /** Proves the commit that the workspace is on. Green evidence for the same tree stands if nothing around it is new. */
    public Evidence work(Status status, String tree, Runnable onceClean) {
        ContractAndConfig terms = locked.terms();
        String base = mission.baseCommit();
        UncommittedFileSignals outside = look(status);
        onceClean.run();
        if (preparation.refresh(status.head())) {
            outside = look(place.tree().status());
        }
        var rules = new DiffSignals(
                place.tree().git(),
                base,
                status.head(),
                Assertion.checks(terms.contract().assertions()),
                new Globs(terms.contract().scope()),
                mission.goal() + "\n" + terms.prose());
        var diff = new WorkDiff();
        new Diffs(project.git())
                .read(
                        base,
                        status.head(),
                        Stream.concat(rules.listeners().stream(), Stream.of(outside.listener(), diff))
                                .toList());
        var signals = new ArrayList<>(rules.signals());
        if (!locked.contractFile().holds(terms.text())) {
            signals.add(new Signal(
                    "contract-edited",
                    project.relative(locked.folder().contract()),
                    1,
                    "edited after approval; the sealed contract is the one that ran"));
        }
        return prove(
                status.head(),
                tree,
                null,
                outside,
                signals,
                locked.sealed().evidence(),
                run -> probes.afterRun(run, diff));
    }

    /** Proves a merge that is on no branch yet, and comes back to the mission's branch. */
    public Evidence merge(String commit, String tree) {
        workspace.requireClean();
        return probes.afterMerge(runner.at(commit, () -> {
            if (!isProven(locked.sealed().mergeEvidence().find(), tree)) {
                preparation.setUp(commit);
            }
            UncommittedFileSignals outside = look(place.tree().status());
            return prove(
                    commit,
                    tree,
                    commit,
                    outside,
                    List.of(),
                    locked.sealed().mergeEvidence(),
                    UnaryOperator.identity());
        }));
    }

    private UncommittedFileSignals look(Status status) {
        HiddenChanges hiddenChanges = place.tree().hiddenChanges();
        workspace.requireClean(status, hiddenChanges);
        return new UncommittedFileSignals(
                place.tree().git(),
                locked.sealed().ownership().get(),
                status,
                hiddenChanges,
                locked.folder().touched(place.root()),
                locked.sealed().testInputs().find().orElse(TestInputs.NONE));
    }

    private boolean isProven(Optional<Evidence> earlier, String tree) {
        return earlier.filter(old -> old.tree().equals(tree)
                        && old.contract().equals(locked.terms().contractHash())
                        && old.isGreen())
                .filter(old -> old.signals().stream()
                        .noneMatch(signal -> UncommittedFileSignals.raised(signal) || ContractRun.raised(signal)))
                .isPresent();
    }

    private Evidence prove(
            String commit,
            String tree,
            @Nullable String detachedAt,
            UncommittedFileSignals outside,
            List<Signal> known,
            SealedStore.RunSlot slot,
            UnaryOperator<Evidence> probe) {
        Optional<Evidence> earlier = slot.find();
        var signals = new ArrayList<>(known);
        List<CheckResult> results;
        ProbeReport probed = null;
        if (isProven(earlier, tree)
                && outside.signals(null, locked.sealed().ownership().get().outputs())
                        .isEmpty()) {
            results = earlier.orElseThrow().results();
            probed = earlier.filter(old -> old.commit().equals(commit))
                    .map(Evidence::probes)
                    .orElse(null);
        } else {
            slot.clear();
            var ran = checks.run(detachedAt, locked.folder().lastArtifacts());
            runner.requireUnchanged(
                    ran,
                    commit,
                    ran.ownership().differences(ran.status(), place.tree().hiddenChangesSince(outside.hiddenChanges())),
                    "the checks");
            results = ran.results().results();
            signals.addAll(ran.results().signals());
            signals.addAll(outside.signals(ran.window(), ran.ownership().outputs()));
            if (!outside.testInputs().equals(locked.sealed().testInputs().find().orElse(TestInputs.NONE))) {
                locked.sealed().testInputs().put(outside.testInputs());
            }
        }
        // A merge also holds what the base gained or lost since the baseline.
        if (detachedAt == null) {
            locked.sealed()
                    .baseline()
                    .find()
                    .ifPresent(baseline -> signals.addAll(FewerTests.signals(baseline.results(), results)));
        }
        Evidence run = evidence(commit, tree, results, signals);
        // Nothing is stored before the probes end, so no pass can stand on a run whose probes were cut short.
        Evidence evidence = probed == null ? probe.apply(run) : run.withProbes(probed);
        slot.put(evidence.shortened());
        return evidence;
    }

    private Evidence evidence(String commit, String tree, List<CheckResult> results, List<Signal> found) {
        String contract = locked.terms().contractHash();
        String run = locked.terms().fingerprint() + ":" + tree;
        // It only feeds a signal, so it is not worth a wait for the disk.
        Path file = locked.sealed().history().file();
        RunHistory history = MissionFolder.readable(file, RunHistory.class)
                .orElse(RunHistory.NONE)
                .with(run, results);
        Disk.writeDerived(file, Json.compact(history));
        List<Signal> signals = Stream.concat(found.stream(), history.signals(run, results).stream())
                .toList();
        return new Evidence(
                commit, tree, contract, Times.now(), results, Signal.numbered(masked(signals)), preparation.included());
    }

    private List<Signal> masked(List<Signal> signals) {
        UnaryOperator<String> mask = locked.hiddenChecks().masker();
        return signals.stream()
                .map(signal -> new Signal(signal.id(), signal.file(), signal.line(), mask.apply(signal.detail())))
                .toList();
    }
}
