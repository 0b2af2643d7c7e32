package sheldon.tui;

import java.util.function.Supplier;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;
import sheldon.mission.view.DiffPage;

/** What a mission has committed, and what its Worker has not committed yet. */
record DiffContent(DiffPage committed, DiffPage uncommitted) {
    private static final int MOST_CHARACTERS = 500_000;

    static DiffContent read(Missions missions, Mission mission) {
        return new DiffContent(
                orEmpty(() -> missions.changes(mission).page(null, 0, MOST_CHARACTERS)),
                orEmpty(() -> missions.uncommitted(mission).page(MOST_CHARACTERS)));
    }

    boolean isEmpty() {
        return committed.text().isEmpty() && uncommitted.text().isEmpty();
    }

    /** The summary of the changes fails in the same way, and shows why. */
    private static DiffPage orEmpty(Supplier<DiffPage> page) {
        try {
            return page.get();
        } catch (SheldonException e) {
            return DiffPage.EMPTY;
        }
    }
}
