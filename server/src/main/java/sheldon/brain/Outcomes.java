package sheldon.brain;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.io.Refusal;
import sheldon.io.Words;
import sheldon.mission.Facts;
import sheldon.mission.Mission;
import sheldon.mission.Missions;

/** Tells how a strategy's mission went. The server's records count; a model's word only where there are none. */
public final class Outcomes {
    private static final Pattern MISSION_ID = Pattern.compile("\\b[0-9A-Za-z]{26}\\b");

    private final Missions missions;

    /** What the caller says of an outcome. Any part may be missing. */
    public record Claim(
            @Nullable String missionId,
            @Nullable Boolean firstTry,
            @Nullable Integer reworks) {}

    public Outcomes(Missions missions) {
        this.missions = missions;
    }

    /** The mission is the one that the claim names, or else the one that the entry's evidence does. */
    public Outcome of(Claim claim, @Nullable String evidence) {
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
            throw new Refusal(
                    named.map(id -> "No mission's id starts with " + Words.line(id, 60))
                                    .orElse("The outcome names no mission")
                            + ". Give its mission_id from list or, for a mission that is not on record, both validator_passes_first_try and rework_loops.");
        }
        return new Outcome(claim.firstTry(), claim.reworks(), named.orElse(null));
    }

    private boolean isOnRecord(String start) {
        return missions.all().missions().stream()
                .anyMatch(mission -> mission.id().regionMatches(true, 0, start, 0, start.length()));
    }

    private static Outcome recorded(Mission mission) {
        if (!mission.phase().hasEnded()) {
            throw new Refusal("Mission " + mission.id() + " is " + mission.phase()
                    + ", so it has no outcome yet. Store the strategy when it has ended.");
        }
        Facts facts = Facts.of(mission);
        if (facts.rounds() == 0) {
            throw new Refusal(
                    "Mission " + mission.id()
                            + " ended before any verdict, so it has no outcome to rank a strategy by. Store what it taught as a lesson.");
        }
        return new Outcome(facts.firstTryPass(), facts.reworks(), mission.id());
    }
}
