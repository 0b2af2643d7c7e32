package sheldon.tui;

import org.jspecify.annotations.Nullable;
import sheldon.mission.DetailLevel;
import sheldon.mission.MissionDetails;
import sheldon.mission.MissionWork;
import sheldon.mission.Missions;
import sheldon.mission.Viewer;
import sheldon.mission.state.Mission;
import sheldon.mission.state.StepResult;

/**
 * All that the detail view shows of one mission.
 *
 * @param diff null unless it was asked for
 */
record DetailContent(
        Mission mission, MissionDetails details, @Nullable DiffContent diff) {
    static DetailContent read(Missions missions, String id, boolean withDiff) {
        StepResult<MissionDetails> read = missions.read(id, DetailLevel.FULL, Viewer.PERSON);
        return new DetailContent(
                read.mission(), read.detail(), withDiff ? DiffContent.read(missions, read.mission()) : null);
    }

    MissionWork work() {
        return details.work();
    }
}
