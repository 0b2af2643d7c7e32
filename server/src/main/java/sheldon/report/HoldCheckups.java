package sheldon.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.Failure;
import sheldon.io.Words;
import sheldon.mission.Mission;
import sheldon.mission.Missions;

/** Whether each mission that holds the checkout or a worktree slot is still at work there. */
final class HoldCheckups {
    private static final String NAME = "holds";
    private static final Duration IDLE = Duration.ofDays(1);

    private final Project project;
    private final Missions missions;

    HoldCheckups(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    List<Checkup> all() {
        try {
            List<Checkup> holds = missions.live().stream()
                    .flatMap(mission -> missions.workspace(mission).map(path -> examine(mission, path)).stream())
                    .toList();
            return holds.isEmpty() ? List.of(Checkup.ok(NAME, "no mission holds a workspace")) : holds;
        } catch (Failure e) {
            return List.of(Checkup.fail(NAME, Failure.describe(e), "mend that, then run this again."));
        }
    }

    private Checkup examine(Mission mission, Path workspace) {
        String hold = mission.id() + " (" + mission.phase() + ") holds "
                + (workspace.equals(project.root()) ? "the checkout" : "a worktree");
        String folder = Words.shell(workspace.toString());
        String orAbort = ", or end it with `sheldon abort " + mission.id() + "`.";
        if (!Files.exists(workspace.resolve(".git"))) {
            return Checkup.fail(
                    NAME,
                    hold + " that is gone",
                    "run `git worktree add --force " + folder + " " + mission.branch() + "`" + orAbort);
        }
        // Checks may run on a trial merge, with HEAD detached.
        if (missions.folder(mission.id()).running().isPresent()) {
            return Checkup.ok(NAME, hold + ", and its checks are running");
        }
        Optional<String> branch = new Branches(project.git().in(workspace)).current();
        if (branch.filter(mission.branch()::equals).isEmpty()) {
            return Checkup.fail(
                    NAME,
                    hold + ", which is on " + branch.orElse("a detached HEAD") + " and not on its branch",
                    "run `git -C " + folder + " switch " + mission.branch() + "`" + orAbort);
        }
        Duration idle = Duration.between(mission.updatedAt(), Instant.now());
        return idle.compareTo(IDLE) < 0
                ? Checkup.ok(NAME, hold)
                : Checkup.warn(
                        NAME,
                        hold + ", and has not moved for " + Words.count(idle.toDays(), "day"),
                        "go on with `/sheldon:mission-resume " + mission.id() + "`" + orAbort);
    }
}
