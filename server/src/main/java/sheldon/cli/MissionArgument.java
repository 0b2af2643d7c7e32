package sheldon.cli;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;
import sheldon.io.RefusalException;
import sheldon.mission.Missions;
import sheldon.mission.state.MissionList;
import sheldon.mission.state.MissionSummary;

/** A mission's id that may be left out; use it as a picocli mixin. */
final class MissionArgument {
    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description =
                    "Its id, or a unique start of it. Default: the unfinished one that changed last, else the newest.")
    @Nullable
    String id;

    String orLatest(Missions missions) {
        if (id != null) {
            return id;
        }
        MissionList listing = missions.all();
        return Stream.concat(listing.unfinished().stream(), listing.missions().stream())
                .map(MissionSummary::id)
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        listing.problems().isEmpty()
                                ? ListCommand.NONE_YET
                                : listing.problems().get(0).message()));
    }
}
