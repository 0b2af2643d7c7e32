package sheldon.mission;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.LintResult;
import sheldon.contract.Linter;
import sheldon.git.Project;
import sheldon.io.EnumNames;
import sheldon.io.Progress;
import sheldon.io.TextFiles;
import sheldon.mission.lifecycle.Abort;
import sheldon.mission.lifecycle.Aborted;
import sheldon.mission.lifecycle.CheckRunResult;
import sheldon.mission.lifecycle.ContractApproval;
import sheldon.mission.lifecycle.Creation;
import sheldon.mission.lifecycle.HandedOff;
import sheldon.mission.lifecycle.Handoff;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.lifecycle.Merge;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.lifecycle.Reopen;
import sheldon.mission.lifecycle.Reopened;
import sheldon.mission.lifecycle.Resumed;
import sheldon.mission.lifecycle.Start;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.lifecycle.StepRunner;
import sheldon.mission.lifecycle.StepRunner.IfBusy;
import sheldon.mission.lifecycle.Validation;
import sheldon.mission.lifecycle.VerdictResult;
import sheldon.mission.lifecycle.WorkReport;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionStats;
import sheldon.mission.state.Notice;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.BaseBranchChooser;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.LockedMission;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.MissionRecords;
import sheldon.mission.store.SealedStore;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.workspace.Workspace;

/** The project's missions: what can be read of them, and the steps of their lifecycle. An id may be a unique prefix. */
public final class Missions {
    private static final int FEWEST_FOR_AN_ESTIMATE = 3;
    private static final int MOST_FOR_AN_ESTIMATE = 50;

    private final Project project;
    private final Linter linter;
    private final MissionRecords records;
    private final StepRunner steps;

    public Missions(Project project, Linter linter, Consumer<Notice> notices) {
        this.project = project;
        this.linter = linter;
        this.records = new MissionRecords(project, notices);
        this.steps = new StepRunner(records);
    }

    public Mission create(NewMission request) {
        return new Creation(records).create(request);
    }

    public StepResult<LintResult> writeContract(String id, String contract) {
        return step("write the contract of", id, step -> new ContractApproval(step, linter).write(contract));
    }

    /** With the {@link ContractAndConfig#fingerprint} of what the person saw, it refuses anything else. */
    public StepResult<Started> approve(String id, @Nullable String fingerprint, Progress progress) {
        return steps.run(
                "approve",
                id,
                IfBusy.REFUSE,
                progress,
                step -> new ContractApproval(step, linter).approve(fingerprint));
    }

    /** Starts a queued mission if it can start. Empty if it is no longer queued, or another call has it. */
    public Optional<Started> startQueued(String id, Progress progress) {
        return steps.ifFree(
                        "start",
                        id,
                        progress,
                        step -> Optional.of(step)
                                .filter(own -> own.mission.isQueued())
                                .map(own -> new Start(own).attempt(true)))
                .flatMap(Function.identity());
    }

    public StepResult<HandedOff> handoff(String id, WorkReport report) {
        return step("hand off", id, step -> new Handoff(step).run(report));
    }

    public Mission startValidation(String id) {
        return step("start validating", id, step -> new Validation(step).start());
    }

    public StepResult<CheckRunResult> runAssertions(String id, Progress progress) {
        return steps.run("run the checks of", id, IfBusy.WAIT, progress, step -> new Validation(step).runAssertions());
    }

    public StepResult<VerdictResult> validate(String id, Verdict verdict, String findings) {
        return step(EnumNames.of(verdict), id, step -> new Validation(step).validate(verdict, findings));
    }

    public StepResult<Reopened> reopen(String id, boolean overBudget) {
        return step("reopen", id, step -> new Reopen(step).reopen(overBudget));
    }

    public StepResult<Landed> merge(String id, Progress progress) {
        return steps.run("merge", id, IfBusy.WAIT, progress, step -> new Merge(step).run());
    }

    public StepResult<Aborted> abort(String id, String reason, boolean deleteBranch) {
        return steps.run(
                "abort", id, IfBusy.INTERRUPT, Progress.NONE, step -> new Abort(step).abort(reason, deleteBranch));
    }

    public StepResult<Resumed> resume(String id) {
        String full = records.store.resolve(id);
        return steps.ifFree("resume", full, Progress.NONE, Resumed::of)
                .orElseGet(() -> new StepResult<>(
                        get(full),
                        new Resumed(
                                folder(full).lastCheckpoint().orElse(null),
                                "Another call is at work on it. Wait for that to end, then resume again.",
                                null)));
    }

    public Mission get(String id) {
        return steps.settled(records.store.load(records.store.resolve(id)));
    }

    public StepResult<MissionDetails> read(String id, DetailLevel detail) {
        Mission mission = get(id);
        return new StepResult<>(mission, MissionDetails.of(this, mission, detail));
    }

    /** Cheap to call often: it reads only the states that have changed. */
    public MissionList all() {
        live();
        return records.index.listing();
    }

    /** The missions that are sealed or hold a workspace. There are few, however many have ended. */
    public List<Mission> live() {
        return records.store.live().stream()
                .map(steps::settled)
                .filter(mission -> !mission.phase().hasEnded())
                .toList();
    }

    public MissionStats facts(String id) {
        return MissionStats.of(get(id));
    }

    /** The folder of a mission, by its full id. */
    public MissionFolder folder(String id) {
        return new MissionFolder(project, id);
    }

    public MissionDiff changes(Mission mission) {
        return new MissionDiff(project, mission);
    }

    public Optional<Path> workspace(Mission mission) {
        return mission.holdsWorkspace() ? Optional.of(Workspace.rootOf(project, mission)) : Optional.empty();
    }

    /** Whether a path in a mission's workspace is one of the user's own untracked files. */
    public boolean isUsersFile(Mission mission, String path) {
        return new SealedStore(project, mission.id())
                .surroundings()
                .find()
                .filter(known -> known.theirs().contains(path) && !Project.isOwn(path))
                .isPresent();
    }

    /** The branch that a new mission would start from. */
    public String defaultBase() {
        return BaseBranchChooser.choose(project, records.store, null).branch();
    }

    /** What was approved, for as long as the approval stands. */
    public Optional<ContractAndConfig> sealedTerms(Mission mission) {
        return mission.isSealed() && !mission.phase().hasEnded()
                ? Optional.of(records.store.terms(mission))
                : Optional.empty();
    }

    /** What an approval would seal now. */
    public ContractAndConfig proposedTerms(Mission mission) {
        return ContractAndConfig.parse(TextFiles.read(folder(mission.id()).contract()), Config.read(project));
    }

    Optional<String> configText() {
        return TextFiles.readIfPresent(project.config());
    }

    /** Why the missions that it depends on keep a mission from starting. */
    public Optional<String> waiting(Mission mission) {
        return mission.phase().hasEnded() || mission.holdsWorkspace()
                ? Optional.empty()
                : new Dependencies(records).obstacle(mission);
    }

    /** What this project's latest merged missions used, in a sentence. */
    public String tokenEstimate() {
        long[] totals = records.index.listing().missions().stream()
                .filter(mission -> mission.phase() == Phase.DONE)
                .limit(MOST_FOR_AN_ESTIMATE)
                .map(mission -> TokenUsage.of(folder(mission.id())))
                .filter(TokenUsage::isComplete)
                .mapToLong(TokenUsage::known)
                .sorted()
                .toArray();
        return totals.length < FEWEST_FOR_AN_ESTIMATE
                ? "Too few past missions have token counts (" + totals.length + ") to give a range."
                : String.format(
                        Locale.ROOT,
                        "The last %d merged missions used %,d to %,d subagent tokens (median %,d).",
                        totals.length,
                        totals[0],
                        totals[totals.length - 1],
                        totals[totals.length / 2]);
    }

    private <T> T step(String verb, String id, Function<LockedMission, T> body) {
        return steps.run(verb, id, IfBusy.REFUSE, Progress.NONE, body);
    }
}
