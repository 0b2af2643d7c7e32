package sheldon.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheldon.mission.Listing;
import sheldon.mission.Problem;
import sheldon.mission.Summary;

/** Missions made in the same second share their first eight characters, and an id that is shown must be usable. */
record ShortIds(int length) {
    static ShortIds of(Listing listing) {
        List<char[]> ids = Stream.concat(
                        listing.missions().stream().map(Summary::id),
                        listing.problems().stream().map(Problem::missionId))
                .sorted()
                .map(String::toCharArray)
                .toList();
        return new ShortIds(IntStream.range(1, ids.size())
                .map(i -> Arrays.mismatch(ids.get(i - 1), ids.get(i)) + 1)
                .reduce(8, Math::max));
    }

    String cut(String id) {
        return id.substring(0, Math.min(length, id.length()));
    }
}
