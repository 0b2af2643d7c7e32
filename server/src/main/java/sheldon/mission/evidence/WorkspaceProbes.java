package sheldon.mission.evidence;

import java.nio.file.Files;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.Contract;
import sheldon.contract.ProbeRules;
import sheldon.contract.Service;
import sheldon.git.Commits;
import sheldon.git.Globs;
import sheldon.git.Project;
import sheldon.git.Status;
import sheldon.io.DisplayText;
import sheldon.io.Progress;
import sheldon.mission.state.Mission;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.SealedStore;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.CheckResult;
import sheldon.proof.CheckSession;
import sheldon.proof.Evidence;
import sheldon.proof.ProbeReport;
import sheldon.proof.probe.ChangedWork;
import sheldon.proof.probe.ProbeBudget;
import sheldon.proof.probe.ProbeEdits;
import sheldon.proof.probe.ProbeLog;
import sheldon.proof.probe.ProbeRunner;
import sheldon.proof.probe.ProbedCheck;
import sheldon.proof.probe.Promise;
import sheldon.proof.probe.PromiseProbes;
import sheldon.proof.probe.WorkProbes;

/** Probes green work in the mission's workspace, and leaves the workspace as it found it. */
final class WorkspaceProbes {
    private final LockedMission locked;
    private final Mission mission;
    private final Project project;
    private final WorkspaceFolder place;
    private final WorkspaceRunner runner;
    private final WorktreePreparation preparation;

    WorkspaceProbes(
            LockedMission locked,
            Project project,
            WorkspaceFolder place,
            WorkspaceRunner runner,
            WorktreePreparation preparation) {
        this.locked = locked;
        this.mission = locked.state();
        this.project = project;
        this.place = place;
        this.runner = runner;
        this.preparation = preparation;
    }

    /** After a run on the handed-off commit, which the workspace is on. */
    Evidence afterRun(Evidence run, WorkDiff diff) {
        if (!run.isGreen()) {
            return run;
        }
        Contract contract = locked.terms().contract();
        new PromiseStore(project)
                .put(new Promise(
                        mission.id(),
                        mission.goal(),
                        contract.checks().stream()
                                .filter(Assertion.Check::canBlock)
                                .toList(),
                        contract.services(),
                        List.copyOf(diff.firstLines.keySet())));
        return probe(run, run.commit(), diff, () -> {
            String tip = mission.baseRef().flatMap(project.commits()::resolve).orElse(mission.baseCommit());
            return project.commits().contains(tip, mission.baseCommit()) ? tip : mission.baseCommit();
        });
    }

    /** After a run on a merge with a base that has moved. The work was probed already; what landed meanwhile was not. */
    Evidence afterMerge(Evidence run) {
        if (!run.isGreen()) {
            return run;
        }
        var diff = new WorkDiff();
        new PromiseStore(project).filesOf(mission).forEach(path -> diff.firstLines.put(path, 0));
        return probe(
                run,
                mission.handedOff().orElseThrow(),
                diff,
                () -> project.commits().resolve(run.commit() + "^1").orElseThrow());
    }

    private Evidence probe(Evidence run, String head, WorkDiff diff, Supplier<String> baseTip) {
        // The person who approved under an earlier release was not told that broken code would run.
        if (!locked.sealed().seal().get().probes()) {
            return run;
        }
        Contract contract = locked.terms().contract();
        ProbeRules rules = locked.terms().config().probes();
        int seconds = rules.budget(
                contract,
                Duration.ofMillis(run.results().stream()
                        .mapToLong(CheckResult::durationMs)
                        .sum()));
        if (seconds == 0) {
            return run.withProbes(ProbeReport.none(0));
        }
        var log = new ProbeLog();
        var work = ChangedWork.read(place.tree().git(), mission.baseCommit(), diff.changes, new Globs(rules.exclude()));
        var promises = new PromiseProbes(
                new PromiseStore(project).bearingOn(mission, diff.firstLines.keySet()),
                contract.checks(),
                diff.firstLines,
                this::trial);
        if (work.hasSource() || !promises.isEmpty()) {
            List<ProbedCheck> checks = ProbedCheck.of(
                    contract.checks(),
                    run.results(),
                    locked.sealed().baseline().get().colours(),
                    !locked.sealed().ownership().get().outputs().isEmpty());
            var ran = watch(progress -> {
                var whole = new ProbeBudget(Duration.ofSeconds(seconds), progress);
                // Slow checks could use up all the time on the work's own lines.
                var share = promises.isEmpty()
                        ? whole
                        : new ProbeBudget(whole.left().multipliedBy(2).dividedBy(3), progress);
                var probes = new ProbeRunner(
                        checks,
                        contract.services(),
                        this::trial,
                        new ProbeEdits(place.root(), locked.sealed().probeRecord()),
                        share);
                new WorkProbes(work, probes, log).run(contract.refactor());
                if (!promises.isEmpty() && !probes.wasDisturbed()) {
                    String base = baseTip.get();
                    promises.run(
                            at(result(run, head, base), head, diff, probes), at(base, head, diff, probes), whole, log);
                }
                probes.rebuild(false, progress);
                return probes;
            });
            requireUndisturbed(ran, head);
            preparation.refresh(head);
        }
        return run.withProbes(log.report(seconds));
    }

    /** The next call looks for a probe to undo only after a run that has not ended, so that record must outlast the probe's. */
    private <T> WorkspaceRunner.Ran<T> watch(Function<Progress, T> probes) {
        locked.sealed().run().put(new SealedStore.Run(null));
        try {
            return runner.watch(null, probes);
        } finally {
            if (!Files.exists(locked.sealed().probeRecord())) {
                locked.sealed().run().clear();
            }
        }
    }

    /** The work as it would land on the base's tip. A conflict is for the merge to report. */
    private String result(Evidence run, String head, String base) {
        if (!run.commit().equals(head) || base.equals(mission.baseCommit())) {
            return run.commit();
        }
        Commits.Merged merged = project.commits().merge(base, head);
        return merged.clean()
                ? project.commits()
                        .draft(merged.tree(), List.of(base, head), "Trial merge of mission " + mission.id() + "\n")
                : base;
    }

    private PromiseProbes.Place at(String commit, String head, WorkDiff diff, ProbeRunner probes) {
        return work -> {
            if (commit.equals(head)) {
                return work.get();
            }
            Runnable forget = () -> diff.firstLines
                    .keySet()
                    .forEach(path -> ProbeEdits.forgetBytecode(place.root().resolve(path)));
            probes.noteChanged(diff.firstLines.keySet());
            forget.run();
            try {
                return runner.at(commit, work);
            } finally {
                forget.run();
            }
        };
    }

    private <T> T trial(
            Collection<String> changed, List<Service> services, Progress progress, Function<CheckSession, T> checks) {
        Optional<CheckResult> failed = preparation.rebuild(changed, progress).filter(CheckResult::isRed);
        return preparation.place().run(failed.isPresent() ? List.of() : services, null, progress, session -> {
            failed.ifPresent(session::failedToSetUp);
            return checks.apply(session);
        });
    }

    /** A check may write a tracked file from the source, and then writes it back when it runs on the real work. */
    private void requireUndisturbed(WorkspaceRunner.Ran<ProbeRunner> ran, String head) {
        Status status = ran.status();
        if (!status.edits().isEmpty()
                && status.head().equals(head)
                && !ran.results().wasDisturbed()) {
            status = runner.watch(null, progress -> {
                        ran.results().rebuild(true, progress);
                        return head;
                    })
                    .status();
        }
        runner.requireUnchanged(ran, head, List.of(), "the probes");
        if (!status.edits().isEmpty() || ran.results().wasDisturbed()) {
            throw locked.refusal(
                    "the run is void: " + (status.edits().isEmpty() ? "a file" : DisplayText.list(status.edits()))
                            + " changed while the probes ran. The probes' own changes are undone, and what else was saved is kept."
                            + " Put that aside (`git stash push -- <paths>`) and try again. If a check changes files when the code is broken, fix the check, or set `probe_exclude` in "
                            + Config.PATH + ".");
        }
    }
}
