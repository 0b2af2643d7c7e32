package sheldon.mission.store;

import java.util.function.Consumer;
import sheldon.git.Project;
import sheldon.git.TreeCache;
import sheldon.mission.state.Mission;
import sheldon.mission.state.Notice;

/** The records of all missions of a project. */
public final class MissionRecords {
    public final Project project;
    public final MissionStore store;
    public final MissionIndex index;
    public final Consumer<Notice> notices;
    public final StatusFile status;
    public final TreeCache trees = new TreeCache();

    public MissionRecords(Project project, Consumer<Notice> notices) {
        this.project = project;
        this.store = new MissionStore(project);
        this.index = new MissionIndex(project, store);
        this.status = new StatusFile(project, index);
        this.notices = notices;
    }

    public void save(Mission mission) {
        store.save(mission);
        status.saved(mission);
    }
}
