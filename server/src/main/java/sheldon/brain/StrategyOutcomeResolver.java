package sheldon.brain;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.DisplayText;
import sheldon.io.RefusalException;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionStats;

/** Tells how a strategy's mission went. The server's records count; a model's word only where there are none. */
public final class StrategyOutcomeResolver {
    private static final Pattern MISSION_ID = Pattern.compile("\\b[0-9A-Za-z]{26}\\b");

    private final Missions missions;

    /** What the caller says of an outcome. Any part may be missing. */
    public record Claim(
            @Nullable String missionId,
            @Nullable Boolean firstTry,
            @Nullable Integer reworks) {}

    public StrategyOutcomeResolver(Missions missions) {
        this.missions = missions;
    }

    /** The mission is the one that the claim names, or else the one that the entry's evidence does. */
    public StrategyOutcome of(Claim claim, @Nullable String evidence) {
        Optional<String> named = Optional.ofNullable(claim.missionId()).map(String::strip);
        Optional<String> known = named.map(Stream::of)
                .orElseGet(() -> MISSION_ID
                        .matcher(Objects.requireNonNullElse(evidence, ""))
                        .results()
                        .map(MatchResult::group))
                .filter(this::isOnRecord)
                .findFirst();
        if (known.isPresent()) {
            return recorded(missions.get(known.get()));
        }
        if (claim.firstTry() == null || claim.reworks() == null) {
            throw new RefusalException(
                    named.map(id -> "No mission's id starts with " + DisplayText.line(id, 60))
                                    .orElse("The outcome names no mission")
                            + ". Give its mission_id from list or, for a mission that is not on record, both validator_passes_first_try and rework_loops.");
        }
        return new StrategyOutcome(claim.firstTry(), claim.reworks(), named.orElse(null));
    }

    private boolean isOnRecord(String start) {
        return missions.all().missions().stream()
                .anyMatch(mission -> mission.id().regionMatches(true, 0, start, 0, start.length()));
    }

    private static StrategyOutcome recorded(Mission mission) {
        if (!mission.phase().hasEnded()) {
            throw new RefusalException("Mission " + mission.id() + " is " + mission.phase()
                    + ", so it has no outcome yet. Store the strategy when it has ended.");
        }
        MissionStats facts = MissionStats.of(mission);
        if (facts.rounds() == 0) {
            throw new RefusalException(
                    "Mission " + mission.id()
                            + " ended before any verdict, so it has no outcome to rank a strategy by. Store what it taught as a lesson.");
        }
        return new StrategyOutcome(facts.firstTryPass(), facts.reworks(), mission.id());
    }
}
