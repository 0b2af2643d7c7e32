package sheldon.mission.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Missions made in the same second share their first eight characters, and an id that is shown must be usable. */
public record ShortIds(int length) {
    public static final int SHORTEST = 8;

    public static ShortIds of(MissionList listing) {
        List<char[]> ids = Stream.concat(
                        listing.missions().stream().map(MissionSummary::id),
                        listing.problems().stream().map(UnreadableMission::missionId))
                .sorted()
                .map(String::toCharArray)
                .toList();
        return new ShortIds(IntStream.range(1, ids.size())
                .map(i -> Arrays.mismatch(ids.get(i - 1), ids.get(i)) + 1)
                .reduce(SHORTEST, Math::max));
    }

    public String cut(String id) {
        return id.substring(0, Math.min(length, id.length()));
    }
}
