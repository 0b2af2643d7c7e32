package sheldon.session;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.FileVersion;
import sheldon.io.Hashes;
import sheldon.io.TextFiles;
import sheldon.mission.state.Mission;

/**
 * Which of the host's sessions and subagents work on which mission. The host does not say, so it is learned from the
 * tools that they call. It serves the hooks only: no decision to merge rests on it.
 */
public final class AgentAssignments {
    private static final Duration KEPT = Duration.ofDays(30);

    private final Project project;

    public AgentAssignments(Project project) {
        this.project = project;
    }

    /** The missions that a session or a subagent has worked on, by its id. */
    public List<String> missionsOf(String member) {
        return project.isRepository()
                ? TextFiles.readIfPresent(file(member)).orElse("").lines().toList()
                : List.of();
    }

    public void join(String member, Mission mission) {
        List<String> known = missionsOf(member);
        if (known.isEmpty()) {
            forgetTheOld();
        }
        if (!known.contains(mission.id())) {
            Disk.note(file(member), mission.id());
        }
    }

    private void forgetTheOld() {
        long oldest = TimeUnit.MILLISECONDS.toNanos(Instant.now().minus(KEPT).toEpochMilli());
        Disk.list(folder()).stream()
                .filter(file -> FileVersion.of(file).modifiedNanos() < oldest)
                .forEach(Disk::delete);
    }

    private Path folder() {
        return project.gitFolder().resolve("sheldon/crew");
    }

    private Path file(String member) {
        return folder().resolve(Hashes.sha256(member).substring(0, 16));
    }
}
