package sheldon.mission.store;

import java.util.List;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.EnumNames;
import sheldon.io.EnvironmentException;
import sheldon.io.Ids;
import sheldon.io.Lock;
import sheldon.mission.state.Mission;
import sheldon.mission.state.MissionSummary;
import sheldon.mission.state.Verdict;

/** Keeps {@code .missions/.status} current, so that the statusline needs no JVM. */
public final class StatusFile {
    private final Project project;
    private final MissionIndex index;

    public StatusFile(Project project, MissionIndex index) {
        this.project = project;
        this.index = index;
    }

    /** A mission that has just been saved is the most recently updated one, unless it has ended. */
    public void saved(Mission mission) {
        write(() -> mission.phase().hasEnded() ? latest() : line(MissionSummary.of(mission)));
    }

    public void refresh() {
        write(this::latest);
    }

    private String latest() {
        return index.listing().unfinished().stream()
                .findFirst()
                .map(StatusFile::line)
                .orElse("");
    }

    private void write(Supplier<String> line) {
        try {
            Lock.run(
                    project.missions().resolve(".status.lock"),
                    () -> Disk.overwrite(project.missions().resolve(".status"), line.get()));
        } catch (EnvironmentException e) {
            LoggerFactory.getLogger(StatusFile.class).warn(e.getMessage());
        }
    }

    private static String line(MissionSummary mission) {
        List<Verdict> verdicts = mission.verdicts();
        return Ids.brief(mission.id()) + " " + mission.phase() + " "
                + (verdicts.isEmpty() ? "—" : EnumNames.of(verdicts.get(verdicts.size() - 1))) + "\n";
    }
}
