package sheldon.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Project;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.state.EventKind;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Phase;
import sheldon.mission.state.UnreadableMission;
import sheldon.mission.state.Verdict;
import sheldon.mission.store.MissionFolder;
import sheldon.mission.tokens.TokenUsage;

/**
 * How the project's missions have gone, all of them together.
 *
 * @param throughput merges on each of the last days, today last
 * @param timeToMerge null before the first merge
 * @param firstTry of the missions with a verdict, those whose first was a pass
 * @param rework of all verdicts, those that were a fail
 * @param mergedWithCaveats the merged missions that the Validator passed with a caveat
 * @param aborts of the missions that have ended, those that were aborted
 */
public record ProjectReport(
        int missions,
        Map<String, Long> phases,
        List<Day> throughput,
        @Nullable Percentiles timeToMerge,
        Rate firstTry,
        Rate rework,
        Rate aborts,
        long falsePassesRefused,
        long mergedWithCaveats,
        ProjectTokenUsage tokens,
        List<Merged> recentMerges,
        List<UnreadableMission> problems) {
    private static final int DAYS = 30;
    private static final int RECENT = 5;

    /** A day in the user's time zone. */
    public record Day(String date, long merged) {}

    /** By nearest rank, so each is the time of a real mission. */
    public record Percentiles(long p50Seconds, long p90Seconds, long p99Seconds) {}

    /** A share, with the numbers that it rests on. */
    public record Rate(long count, long of) {
        /** Null where there is nothing to divide by. */
        @JsonProperty
        public @Nullable Double rate() {
            return of == 0 ? null : (double) count / of;
        }
    }

    /** A mission that has merged, {@code seconds} after its creation. */
    public record Merged(String missionId, String goal, Instant at, long seconds, int rounds, List<String> caveats) {}

    public static ProjectReport of(Missions missions, ZonedDateTime now) {
        MissionList listing = missions.all();
        List<MissionSummary> all = listing.missions();
        List<MissionSummary> merged = all.stream()
                .filter(mission -> mission.phase() == Phase.DONE)
                .sorted(Comparator.comparing(MissionSummary::updatedAt).reversed())
                .toList();
        var problems = new ArrayList<>(listing.problems());
        var tokens = new ProjectTokenUsage.Sum();
        long refused = 0;
        for (MissionSummary mission : all) {
            MissionFolder folder = missions.folder(mission.id());
            try {
                tokens.add(mission, TokenUsage.of(folder));
                refused += mission.handoffs() == 0 ? 0 : passesRefused(folder);
            } catch (SheldonException e) {
                problems.add(new UnreadableMission(
                        mission.id(), Project.MISSIONS + "/" + mission.id(), SheldonException.describe(e)));
            }
        }
        return new ProjectReport(
                all.size(),
                phases(all),
                throughput(merged, now),
                percentiles(merged.stream()
                        .mapToLong(ProjectReport::seconds)
                        .sorted()
                        .toArray()),
                rate(all.stream().flatMap(mission -> mission.verdicts().stream().limit(1)), Verdict.PASS),
                rate(all.stream().flatMap(mission -> mission.verdicts().stream()), Verdict.FAIL),
                rate(all.stream().map(MissionSummary::phase).filter(Phase::hasEnded), Phase.ABORTED),
                refused,
                merged.stream().filter(mission -> mission.caveats() > 0).count(),
                tokens.total(),
                merged.stream()
                        .limit(RECENT)
                        .map(mission -> merged(missions, mission))
                        .toList(),
                problems);
    }

    static long passesRefused(MissionFolder folder) {
        return folder.events().stream()
                .filter(event -> event.is(EventKind.PASS_REFUSED))
                .count();
    }

    private static Map<String, Long> phases(List<MissionSummary> all) {
        var counts = new LinkedHashMap<String, Long>();
        Stream.of(Phase.values()).forEach(phase -> counts.put(phase.toString(), 0L));
        all.forEach(mission -> counts.merge(mission.phase().toString(), 1L, Long::sum));
        return counts;
    }

    private static List<Day> throughput(List<MissionSummary> merged, ZonedDateTime now) {
        var days = new ArrayList<Day>();
        for (int back = DAYS - 1; back >= 0; back--) {
            LocalDate day = now.toLocalDate().minusDays(back);
            Instant start = day.atStartOfDay(now.getZone()).toInstant();
            Instant end = day.plusDays(1).atStartOfDay(now.getZone()).toInstant();
            days.add(new Day(
                    day.toString(),
                    merged.stream()
                            .map(MissionSummary::updatedAt)
                            .filter(at -> !at.isBefore(start) && at.isBefore(end))
                            .count()));
        }
        return days;
    }

    private static @Nullable Percentiles percentiles(long[] sorted) {
        return sorted.length == 0 ? null : new Percentiles(rank(sorted, 50), rank(sorted, 90), rank(sorted, 99));
    }

    static long rank(long[] sorted, int percent) {
        return sorted[(sorted.length * percent + 99) / 100 - 1];
    }

    private static <T> Rate rate(Stream<T> values, T wanted) {
        List<T> all = values.toList();
        return new Rate(Collections.frequency(all, wanted), all.size());
    }

    private static Merged merged(Missions missions, MissionSummary mission) {
        return new Merged(
                mission.id(),
                Excerpts.goal(mission.goal()),
                mission.updatedAt(),
                seconds(mission),
                mission.verdicts().size(),
                mission.caveats() == 0
                        ? List.of()
                        : missions.get(mission.id()).signOff().caveats());
    }

    /** A mission's state is last written as it ends. */
    private static long seconds(MissionSummary mission) {
        return Math.max(
                0, Duration.between(mission.createdAt(), mission.updatedAt()).toSeconds());
    }
}
