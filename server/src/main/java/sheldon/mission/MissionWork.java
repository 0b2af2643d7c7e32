package sheldon.mission;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Config;
import sheldon.contract.ContractAndConfig;
import sheldon.io.DisplayText;
import sheldon.io.Hashes;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Event;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.HiddenChecks;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.view.ApprovalView;
import sheldon.mission.view.CheckRow;
import sheldon.proof.Evidence;
import sheldon.proof.ProbeReport;
import sheldon.proof.signal.Signal;

/**
 * The part of {@link MissionDetails} that comes from git and from a mission's files.
 *
 * @param approval null unless the mission waits for approval, with a contract that can be parsed
 * @param uncommitted the files that the Worker has changed and not committed
 * @param checks the assertions of the current contract
 * @param latest the latest run on the work under the current approval
 * @param events empty below {@link DetailLevel#FULL}
 */
public record MissionWork(
        String contract,
        @Nullable String config,
        @Nullable ApprovalView approval,
        @Nullable String tokenEstimate,
        String diffStat,
        List<String> uncommitted,
        @Nullable String handoffSummary,
        String findings,
        List<CheckRow> checks,
        @Nullable Evidence latest,
        List<Event> events) {
    static final MissionWork NOT_READ =
            new MissionWork("", null, null, null, "", List.of(), null, "", List.of(), null, List.of());

    static MissionWork of(Missions missions, Mission mission, DetailLevel level, Viewer viewer) {
        HiddenChecks hidden = missions.hiddenChecks(mission.id());
        Set<String> concealed = viewer == Viewer.PERSON ? Set.of() : hidden.concealedIds();
        MissionFolder folder = missions.folder(mission.id());
        boolean inReview = mission.phase() == Phase.CONTRACT_REVIEW;
        Optional<ContractAndConfig> sealed = missions.sealedTerms(mission);
        Optional<ApprovalView> approval = mission.awaitsApproval() && concealed.isEmpty()
                ? ifReadable(() -> missions.approvalView(mission))
                : Optional.empty();
        String contract = sealed.map(ContractAndConfig::text)
                .or(() -> orWhyNot(
                        () -> TextFiles.readIfPresent(folder.contract()).map(hidden::restore)))
                .orElse("");
        Optional<Evidence> baseline = inReview
                ? Optional.empty()
                : folder.baseline().filter(run -> run.contract().equals(Hashes.sha256(contract)));
        Evidence latest = baseline.flatMap(first -> folder.latestEvidence()
                        .filter(run -> isUnderSameApproval(first, run)
                                && mission.revisedAt()
                                        .filter(run.at()::isBefore)
                                        .isEmpty()))
                .orElse(null);
        Optional<ContractAndConfig> terms =
                sealed.or(() -> ifReadable(() -> ContractAndConfig.sealed(contract, Config.parse(""))));
        return new MissionWork(
                concealed.isEmpty() ? contract : hidden.concealInContract(contract),
                sealed.or(() -> approval.map(ApprovalView::terms))
                        .map(known -> known.config().text())
                        .or(() -> mission.phase().hasEnded() ? Optional.empty() : orWhyNot(missions::configText))
                        .filter(text -> !text.isBlank())
                        .orElse(null),
                approval.orElse(null),
                inReview ? missions.tokenEstimate() : null,
                orWhyNot(() -> Optional.of(missions.changes(mission).stat())).orElse(""),
                ifReadable(() -> missions.uncommitted(mission).files()).orElse(List.of()),
                orWhyNot(folder::handoffSummary).orElse(null),
                orWhyNot(folder::findings).orElse(""),
                withCommands(
                        baseline.map(first -> CheckRow.of(first, latest))
                                .orElseGet(() ->
                                        notRun(sealed.or(() -> ifReadable(() -> missions.proposedTerms(mission))))),
                        terms,
                        concealed),
                latest,
                level == DetailLevel.FULL ? folder.events() : List.of());
    }

    /** Whether the checks have run on the base. */
    public boolean hasRun() {
        return checks.stream().anyMatch(row -> row.before() != null);
    }

    public List<Signal> signals() {
        return latest == null ? List.of() : latest.signals();
    }

    public Optional<ProbeReport> probes() {
        return Optional.ofNullable(latest).map(Evidence::probes);
    }

    /** Each approval runs a new baseline. The time tells apart two approvals of one contract under different configs. */
    private static boolean isUnderSameApproval(Evidence baseline, Evidence run) {
        return run.contract().equals(baseline.contract()) && !run.at().isBefore(baseline.at());
    }

    /** The copy of a run lacks the commands that were hidden at the time. */
    private static List<CheckRow> withCommands(
            List<CheckRow> rows, Optional<ContractAndConfig> terms, Set<String> concealed) {
        Map<String, String> commands = terms.stream()
                .flatMap(known -> known.contract().checks().stream())
                .collect(Collectors.toMap(Assertion::id, Assertion.Check::command, (first, second) -> first));
        return rows.stream()
                .map(row -> new CheckRow(
                        row.id(),
                        row.description(),
                        concealed.contains(row.id())
                                ? HiddenChecks.HIDDEN
                                : commands.getOrDefault(row.id(), row.command()),
                        row.before(),
                        row.after()))
                .toList();
    }

    private static List<CheckRow> notRun(Optional<ContractAndConfig> terms) {
        return terms.stream()
                .flatMap(known -> known.contract().assertions().stream())
                .map(CheckRow::notRun)
                .toList();
    }

    /** A text that cannot be read is replaced by the reason, since the rest is still of use. */
    private static Optional<String> orWhyNot(Supplier<Optional<String>> part) {
        try {
            return part.get();
        } catch (SheldonException e) {
            return Optional.of("(not available: " + DisplayText.line(SheldonException.describe(e), 300) + ")");
        }
    }

    /** For a part that may be left out: a draft need not parse, and the step that needs it says what is wrong. */
    private static <T> Optional<T> ifReadable(Supplier<T> part) {
        try {
            return Optional.of(part.get());
        } catch (SheldonException e) {
            return Optional.empty();
        }
    }
}
