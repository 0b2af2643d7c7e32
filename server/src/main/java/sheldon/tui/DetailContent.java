package sheldon.tui;

import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.git.Diffs;
import sheldon.io.SheldonException;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Phase;
import sheldon.mission.state.StepResult;
import sheldon.mission.store.MissionFolder;
import sheldon.proof.CheckResult;
import sheldon.proof.Evidence;
import sheldon.proof.signal.Signal;

/**
 * All that the detail view shows of one mission.
 *
 * @param diff null unless it was asked for
 */
record DetailContent(Mission mission, MissionDetails reading, List<Check> checks, Diffs.@Nullable Page diff) {
    private static final int DIFF_CHARACTERS = 500_000;

    /** An assertion, with its run on the base and its latest run on the work. */
    record Check(
            String id,
            String description,
            @Nullable String command,
            @Nullable CheckResult before,
            @Nullable CheckResult after) {}

    static DetailContent read(Missions missions, String id, boolean withDiff) {
        StepResult<MissionDetails> read = missions.read(id, DetailLevel.FULL);
        Mission mission = read.mission();
        return new DetailContent(
                mission, read.detail(), checks(missions, mission), withDiff ? diff(missions, mission) : null);
    }

    List<Signal> signals() {
        return Objects.requireNonNullElse(reading.signals(), List.of());
    }

    private static List<Check> checks(Missions missions, Mission mission) {
        MissionFolder folder = missions.folder(mission.id());
        // A contract that is back in review may differ from the one that ran, so old results are not shown beside it.
        Evidence baseline = mission.phase() == Phase.CONTRACT_REVIEW
                ? null
                : folder.baseline().orElse(null);
        if (baseline == null) {
            return notRun(missions, mission);
        }
        var after = new HashMap<String, CheckResult>();
        folder.latestEvidence()
                .filter(latest -> latest.contract().equals(baseline.contract()))
                .ifPresent(latest -> latest.results().forEach(result -> after.put(result.id(), result)));
        return baseline.results().stream()
                .map(before ->
                        new Check(before.id(), before.description(), before.check(), before, after.get(before.id())))
                .toList();
    }

    private static List<Check> notRun(Missions missions, Mission mission) {
        try {
            return missions
                    .sealedTerms(mission)
                    .orElseGet(() -> missions.proposedTerms(mission))
                    .contract()
                    .assertions()
                    .stream()
                    .map(assertion -> new Check(
                            assertion.id(),
                            assertion.description(),
                            assertion instanceof Assertion.Check check ? check.command() : null,
                            null,
                            null))
                    .toList();
        } catch (SheldonException e) {
            // A draft need not parse. Its text is on the Contract tab, and an approval would say what is wrong.
            return List.of();
        }
    }

    private static Diffs.Page diff(Missions missions, Mission mission) {
        try {
            return missions.changes(mission).patch(null, 0, DIFF_CHARACTERS);
        } catch (SheldonException e) {
            // The stat above the diff fails in the same way, and shows why.
            return new Diffs.Page("", false);
        }
    }
}
