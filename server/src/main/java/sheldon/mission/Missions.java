package sheldon.mission;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.contract.Linter;
import sheldon.git.Project;
import sheldon.io.EnumNames;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.TextFiles;
import sheldon.mission.lifecycle.Aborted;
import sheldon.mission.lifecycle.Acceptance;
import sheldon.mission.lifecycle.CheckRunResult;
import sheldon.mission.lifecycle.Creation;
import sheldon.mission.lifecycle.HandedOff;
import sheldon.mission.lifecycle.Landed;
import sheldon.mission.lifecycle.MissionSteps;
import sheldon.mission.lifecycle.NewMission;
import sheldon.mission.lifecycle.Reopened;
import sheldon.mission.lifecycle.Resumed;
import sheldon.mission.lifecycle.Revised;
import sheldon.mission.lifecycle.Revision;
import sheldon.mission.lifecycle.Started;
import sheldon.mission.lifecycle.StepRunner;
import sheldon.mission.lifecycle.StepRunner.IfBusy;
import sheldon.mission.lifecycle.VerdictResult;
import sheldon.mission.lifecycle.WorkReport;
import sheldon.mission.lifecycle.WrittenContract;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionStats;
import sheldon.mission.state.Notice;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.BaseBranchChooser;
import sheldon.mission.store.BaseNotes;
import sheldon.mission.store.ChosenConfig;
import sheldon.mission.store.ConfigChooser;
import sheldon.mission.store.Dependencies;
import sheldon.mission.store.HiddenChecks;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.store.MissionIndex;
import sheldon.mission.store.MissionStore;
import sheldon.mission.store.SealedStore;
import sheldon.mission.store.StatusFile;
import sheldon.mission.tokens.TokenUsage;
import sheldon.mission.view.AcceptanceView;
import sheldon.mission.view.ApprovalView;
import sheldon.mission.view.PersonsNextStep;
import sheldon.mission.view.UncommittedWork;
import sheldon.mission.workspace.WorkspaceFolder;

/** The project's missions: what can be read of them, and the steps of their lifecycle. An id may be a unique prefix. */
public final class Missions {
    private static final int FEWEST_FOR_AN_ESTIMATE = 3;
    private static final int MOST_FOR_AN_ESTIMATE = 50;

    private final Project project;
    private final Linter linter;
    private final MissionStore store;
    private final MissionIndex index;
    private final StatusFile status;
    private final Dependencies dependencies;
    private final StepRunner steps;

    public Missions(Project project, Linter linter, Consumer<Notice> notices) {
        this.project = project;
        this.linter = linter;
        this.store = new MissionStore(project);
        this.index = new MissionIndex(project, store);
        this.status = new StatusFile(project, index);
        this.dependencies = new Dependencies(index);

        this.steps = new StepRunner(
                project,
                store,
                status,
                notices,
                (locked, progress) ->
                        new MissionSteps(locked, progress, project, store, dependencies, linter, this::recover));
    }

    private void recover(Mission mission) {
        steps.recovered(mission);
    }

    public Mission create(NewMission request) {
        return new Creation(project, store, status, dependencies).create(request);
    }

    /** What the person may not expect of a new mission's base. */
    public List<String> baseNotes(Mission mission, boolean baseWasAskedFor) {
        return new BaseNotes(project, store).of(mission, baseWasAskedFor);
    }

    public StepResult<WrittenContract> writeContract(String id, String contract) {
        return step("write the contract of", id, step -> step.approval().write(contract));
    }

    /** With the {@link ContractAndConfig#fingerprint} of what the person saw, it refuses anything else. */
    public StepResult<Started> approve(String id, @Nullable String fingerprint, Progress progress) {
        return steps.run(
                "approve", id, IfBusy.REFUSE, progress, step -> step.approval().approve(fingerprint));
    }

    /** Starts a queued mission if it can start. Empty if it is no longer queued, or another call has it. */
    public Optional<Started> startQueued(String id, Progress progress) {
        return steps.ifFree(
                        "start",
                        id,
                        progress,
                        step -> step.mission().isQueued()
                                ? Optional.of(step.start().attempt(true))
                                : Optional.<Started>empty())
                .flatMap(Function.identity());
    }

    public StepResult<HandedOff> handoff(String id, WorkReport report) {
        return step("hand off", id, step -> step.handoff().run(report));
    }

    public Mission startValidation(String id) {
        return step("start validating", id, step -> step.validation().start());
    }

    public StepResult<CheckRunResult> runAssertions(String id, Progress progress) {
        return steps.run(
                "run the checks of",
                id,
                IfBusy.WAIT,
                progress,
                step -> step.validation().runAssertions());
    }

    public StepResult<VerdictResult> validate(String id, Verdict verdict, String findings, List<String> caveats) {
        return step(EnumNames.of(verdict), id, step -> step.validation().validate(verdict, findings, caveats));
    }

    public StepResult<Reopened> reopen(String id, boolean overBudget) {
        return step("reopen", id, step -> step.reopen().reopen(overBudget));
    }

    public StepResult<Landed> merge(String id, Acceptance acceptance, Progress progress) {
        return steps.run(
                "merge", id, IfBusy.WAIT, progress, step -> step.merge().run(acceptance));
    }

    /** The request may be empty if there is a contract. A run that is under way is called off. */
    public StepResult<Revised> revise(String id, String request, @Nullable String contract) {
        Revision.requireUsable(request, contract);
        return steps.run(
                "revise",
                id,
                IfBusy.INTERRUPT,
                Progress.NONE,
                step -> step.revision().run(request, contract));
    }

    public PullRequests pullRequests() {
        return new PullRequests(this, steps);
    }

    public StepResult<Aborted> abort(String id, String reason, boolean deleteBranch) {
        return steps.run(
                "abort",
                id,
                IfBusy.INTERRUPT,
                Progress.NONE,
                step -> step.abort().abort(reason, deleteBranch));
    }

    public StepResult<Resumed> resume(String id) {
        String full = store.resolve(id);
        return steps.ifFree("resume", full, Progress.NONE, step -> {
                    status.refresh();
                    return step.resume();
                })
                .orElseGet(() -> new StepResult<>(
                        get(full),
                        new Resumed(
                                folder(full).lastCheckpoint().orElse(null),
                                "Another call is at work on it. Wait for that to end, then resume again.",
                                null)));
    }

    public Mission get(String id) {
        return steps.recovered(store.load(store.resolve(id)));
    }

    public StepResult<MissionDetails> read(String id, DetailLevel detail) {
        return read(id, detail, Viewer.ANYONE);
    }

    public StepResult<MissionDetails> read(String id, DetailLevel detail, Viewer viewer) {
        Mission mission = get(id);
        return new StepResult<>(mission, MissionDetails.of(this, mission, detail, viewer));
    }

    /** Cheap to call often: it reads only the states that have changed. */
    public MissionList all() {
        live();
        return index.listing();
    }

    /** The missions that are sealed or hold a workspace. There are few, however many have ended. */
    public List<Mission> live() {
        return store.live().stream()
                .map(steps::recovered)
                .filter(mission -> !mission.phase().hasEnded())
                .toList();
    }

    public MissionStats facts(String id) {
        return MissionStats.of(get(id));
    }

    /** The start of an id, as it is shown in a sentence: it fits no other mission. */
    public String shortId(String id) {
        return store.shortId(id);
    }

    /** What a Worker must not see of a mission, by its full id. */
    public HiddenChecks hiddenChecks(String id) {
        return store.hiddenChecks(id);
    }

    /** The folder of a mission, by its full id. */
    public MissionFolder folder(String id) {
        return new MissionFolder(project, id);
    }

    public MissionDiff changes(Mission mission) {
        return new MissionDiff(project, mission);
    }

    public UncommittedWork uncommitted(Mission mission) {
        return UncommittedWork.of(project, mission, workspace(mission));
    }

    public Optional<Path> workspace(Mission mission) {
        return mission.holdsWorkspace() ? Optional.of(WorkspaceFolder.rootOf(project, mission)) : Optional.empty();
    }

    /** Whether a path in a mission's workspace is one of the user's own untracked files. */
    public boolean isUsersFile(Mission mission, String path) {
        return new SealedStore(project, mission.id())
                .ownership()
                .find()
                .filter(known -> known.theirs().contains(path) && !Project.isOwn(path))
                .isPresent();
    }

    /** The branch that a new mission would start from. */
    public String defaultBase() {
        return BaseBranchChooser.choose(project, store, null).branch();
    }

    /** What was approved, for as long as the approval stands. */
    public Optional<ContractAndConfig> sealedTerms(Mission mission) {
        return mission.isSealed() && !mission.phase().hasEnded() ? Optional.of(store.terms(mission)) : Optional.empty();
    }

    /** What an approval would seal now. */
    public ContractAndConfig proposedTerms(Mission mission) {
        return proposedTerms(mission, new ConfigChooser(project, store).choose(mission));
    }

    private ContractAndConfig proposedTerms(Mission mission, ChosenConfig chosen) {
        return ContractAndConfig.parse(store.contractFile(mission.id()).read(), chosen.config());
    }

    /** What to show the person before they approve. */
    public ApprovalView approvalView(Mission mission) {
        ChosenConfig chosen = new ConfigChooser(project, store).choose(mission);
        ContractAndConfig terms = proposedTerms(mission, chosen);
        return ApprovalView.of(project, mission, terms, chosen, linter.lint(terms.text(), terms.config()));
    }

    /** What to show the person before they accept the work. Refuses a mission that is not validated. */
    public AcceptanceView acceptanceView(Mission mission) {
        if (mission.phase() != Phase.VALIDATED) {
            String name = shortId(mission.id());
            throw new RefusalException("Mission " + name + " is " + mission.phase() + ", not validated. "
                    + PersonsNextStep.of(mission, name));
        }
        return AcceptanceView.of(project, mission, store.terms(mission));
    }

    Optional<String> configText() {
        return TextFiles.readIfPresent(project.config());
    }

    /** Why the missions that it depends on keep a mission from starting. */
    public Optional<String> waiting(Mission mission) {
        return mission.phase().hasEnded() || mission.holdsWorkspace()
                ? Optional.empty()
                : dependencies.obstacle(mission);
    }

    /** What this project's latest merged missions used, in a sentence. */
    public String tokenEstimate() {
        long[] totals = index.listing().missions().stream()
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

    private <T> T step(String verb, String id, Function<MissionSteps, T> body) {
        return steps.run(verb, id, IfBusy.REFUSE, Progress.NONE, body);
    }
}
