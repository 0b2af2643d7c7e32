package sheldon.mission.store;

import java.nio.file.Path;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.Json;
import sheldon.io.SheldonException;
import sheldon.io.TextFiles;
import sheldon.mission.state.Phase;

/**
 * Tells the user's uncommitted edit of the config from a Worker's. What changes in the file while a Worker has the checkout
 * counts as the Worker's, also after its mission has ended, until someone edits the file again.
 */
final class ConfigWatch {
    private final Project project;

    /** The file when a Worker last got the checkout, and when it gave it up. */
    record Turn(String before, String after) {}

    ConfigWatch(Project project) {
        this.project = project;
    }

    /** Call it before a mission in the user's checkout changes phase. */
    void note(Phase from, Phase to) {
        boolean wasAtWork = from == Phase.IMPLEMENTING;
        if (wasAtWork || to == Phase.IMPLEMENTING) {
            String now = onDisk();
            Disk.writeDerived(file(), Json.compact(new Turn(withoutWorkersEdit(now, wasAtWork), now)));
        }
    }

    /** The config's text as the user left it. */
    String withoutWorkersEdit(String onDisk, boolean workerAtWork) {
        return MissionFolder.readable(file(), Turn.class)
                .filter(turn -> workerAtWork || turn.after().equals(onDisk))
                .map(Turn::before)
                .orElse(onDisk);
    }

    /** A file that cannot be read must not stop a handoff or an abort. The next approval reports it. */
    private String onDisk() {
        try {
            return TextFiles.readIfPresent(project.config()).orElse("");
        } catch (SheldonException e) {
            return "";
        }
    }

    private Path file() {
        return project.gitFolder().resolve("sheldon/config-watch.json");
    }
}
