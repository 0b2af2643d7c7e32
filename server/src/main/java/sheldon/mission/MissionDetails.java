package sheldon.mission;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.contract.ContractAndConfig;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Event;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;
import sheldon.proof.CheckResult;
import sheldon.proof.Colour;
import sheldon.proof.Evidence;
import sheldon.proof.signal.Signal;

/** What there is to read about a mission. It takes no claim, so it answers while checks run. */
@JsonInclude(JsonInclude.Include.NON_ABSENT)
public record MissionDetails(
        ObjectNode state,
        @Nullable Path workspace,
        @Nullable String running,
        @Nullable String waiting,
        TokenUsage tokens,
        @Nullable String tokenEstimate,
        @Nullable String contract,
        @Nullable String config,
        @Nullable String diffStat,
        @Nullable String handoffSummary,
        @Nullable String findings,
        @Nullable List<Row> checks,
        @Nullable List<Signal> signals,
        @Nullable List<Event> events,
        @Nullable List<CheckResult> results) {

    /** An assertion's colour on the base and in the latest run; null where it has not run. */
    public record Row(String id, Colour before, @Nullable Colour after) {}

    static MissionDetails of(Missions missions, Mission mission, DetailLevel detail) {
        MissionFolder folder = missions.folder(mission.id());
        Path workspace = missions.workspace(mission).orElse(null);
        String running = folder.running().orElse(null);
        String waiting = missions.waiting(mission).orElse(null);
        if (detail == DetailLevel.BRIEF) {
            ObjectNode state =
                    mission.json().retain("id", "goal", "phase", "branch", "current_role", "updated_at", "reason");
            return new MissionDetails(
                    state,
                    workspace,
                    running,
                    waiting,
                    TokenUsage.of(folder),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null);
        }
        Optional<Evidence> latest = folder.latestEvidence();
        Map<String, Colour> after = latest.map(Evidence::colours).orElse(Map.of());
        Optional<ContractAndConfig> terms = missions.sealedTerms(mission);
        boolean full = detail == DetailLevel.FULL;
        return new MissionDetails(
                mission.json(),
                workspace,
                running,
                waiting,
                TokenUsage.of(folder),
                mission.phase() == Phase.CONTRACT_REVIEW ? missions.tokenEstimate() : null,
                terms.map(ContractAndConfig::text)
                        .or(() -> shown(() -> TextFiles.readIfPresent(folder.contract())))
                        .orElse(""),
                terms.map(approved -> approved.config().text())
                        .or(() -> mission.phase().hasEnded() ? Optional.empty() : shown(missions::configText))
                        .filter(text -> !text.isBlank())
                        .orElse(null),
                shown(() -> Optional.of(missions.changes(mission).stat())).orElse(""),
                shown(folder::handoffSummary).orElse(null),
                shown(folder::findings).orElse(""),
                folder.baseline()
                        .map(baseline -> baseline.results().stream()
                                .map(result -> new Row(result.id(), result.colour(), after.get(result.id())))
                                .toList())
                        .orElse(null),
                latest.map(Evidence::signals).orElse(null),
                full ? folder.events() : null,
                latest.map(evidence -> full
                                ? evidence.results()
                                : evidence.blocking().stream()
                                        .limit(5)
                                        .map(result -> result.shortened(2000))
                                        .toList())
                        .orElse(null));
    }

    /** A part that cannot be read shows why, and the rest is still worth having. */
    private static Optional<String> shown(Supplier<Optional<String>> part) {
        try {
            return part.get();
        } catch (SheldonException e) {
            return Optional.of("(not available: " + DisplayText.line(SheldonException.describe(e), 300) + ")");
        }
    }
}
