package sheldon.mission.evidence;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Contract;
import sheldon.contract.Service;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.io.DisplayText;
import sheldon.io.Progress;
import sheldon.io.RefusalException;
import sheldon.io.SheldonException;
import sheldon.mission.store.LockedMission;
import sheldon.mission.workspace.WorkspaceFolder;
import sheldon.proof.ArtifactStore;
import sheldon.proof.CacheFiles;
import sheldon.proof.CheckPlace;
import sheldon.proof.CheckResult;
import sheldon.proof.environment.CheckoutCode;
import sheldon.proof.environment.IncludedFiles;
import sheldon.proof.environment.OldPackages;
import sheldon.proof.environment.OtherWorktrees;
import sheldon.proof.environment.ReusedServers;
import sheldon.proof.signal.Signal;

/** Runs the contract's checks with their services, keeps their artifacts, and notices when they saw another tree. */
public final class ContractRun {
    private final LockedMission locked;
    private final Project project;
    private final WorkspaceFolder folder;
    private final WorkspaceRunner runner;
    private final WorktreePreparation preparation;

    private ReusedServers.@Nullable Before sockets;

    record Outcome(List<CheckResult> results, List<Signal> signals) {}

    public ContractRun(
            LockedMission locked,
            Project project,
            WorkspaceFolder folder,
            WorkspaceRunner runner,
            WorktreePreparation preparation) {
        this.locked = locked;
        this.project = project;
        this.folder = folder;
        this.runner = runner;
        this.preparation = preparation;
    }

    /** Whether a signal is about the machine, and so may be gone in another run on the same tree. */
    public static boolean raised(Signal signal) {
        return Stream.of(CheckoutCode.RULE, ReusedServers.RULE, OtherWorktrees.RULE, OldPackages.RULE)
                .anyMatch(signal.id()::startsWith);
    }

    void expectRun() {
        sockets = new ReusedServers.Before();
    }

    /** The artifacts replace those in the given folder. */
    WorkspaceRunner.Ran<Outcome> run(@Nullable String detachedAt, Path artifacts) {
        Contract contract = locked.terms().contract();
        return runner.watch(detachedAt, progress -> {
            CheckPlace place = preparation.place().preparedFor(contract.assertions());
            var signals = new ArrayList<>(
                    checkoutCode(place).map(CheckoutCode::signals).orElse(List.of()));
            OldPackages.in(project.root(), folder.root(), contract.commands()).ifPresent(signals::add);
            var servers = new ReusedServers(project.root(), folder.tree().git(), contract.commands(), sockets);
            sockets = null;
            Progress watching = Progress.of(
                    message -> {
                        servers.look();
                        progress.report(message);
                    },
                    progress::cancelled);
            List<CheckResult> results;
            try {
                results = place.run(
                        contract.services(),
                        new ArtifactStore(project, artifacts),
                        watching,
                        session -> session.run(contract.assertions()));
            } catch (RefusalException e) {
                throw locked.refusal(SheldonException.describe(e));
            }
            signals.addAll(servers.signals());
            results.forEach(
                    result -> OtherWorktrees.namedIn(result.id(), result.stdout() + result.stderr(), folder.root())
                            .ifPresent(signals::add));
            return new Outcome(results, signals);
        });
    }

    /** What the person should know of the workspace at its start, besides the baseline's signals. */
    public List<String> warnings() {
        if (!preparation.isWorktree()) {
            return List.of();
        }
        var warnings = new ArrayList<>(checkoutCode(preparation.place())
                .orElseThrow()
                .warnings(locked.terms().contract().setup()));
        List<String> missing = new WorkingCopy(project.git())
                .status().ignored().stream()
                        .filter(path -> !Project.isOwn(path)
                                && !CacheFiles.covers(path)
                                && !Files.exists(folder.root().resolve(path)))
                        .toList();
        if (!missing.isEmpty()) {
            warnings.add("The worktree lacks these ignored files of the checkout: " + DisplayText.list(missing)
                    + ". Tests that need one may skip themselves: compare the counts with a run in the checkout. List what they"
                    + " need in " + IncludedFiles.FILE + ", or have `setup` make it.");
        }

        return warnings;
    }

    private Optional<CheckoutCode> checkoutCode(CheckPlace place) {
        Contract contract = locked.terms().contract();
        List<String> commands = Stream.concat(
                        contract.commands().stream(),
                        contract.services().stream().map(Service::run))
                .toList();
        return preparation.isWorktree()
                ? Optional.of(new CheckoutCode(project.root(), place.environment(), commands))
                : Optional.empty();
    }
}
