package sheldon.doctor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import sheldon.git.Branches;
import sheldon.git.Project;
import sheldon.io.DisplayText;
import sheldon.io.SheldonException;
import sheldon.io.ShellQuote;
import sheldon.mission.Missions;
import sheldon.mission.state.Mission;

/** Whether each mission that holds the checkout or a worktree slot is still at work there. */
final class WorkspaceChecks {
    private static final String NAME = "holds";
    private static final Duration IDLE = Duration.ofDays(1);

    private final Project project;
    private final Missions missions;

    WorkspaceChecks(Project project, Missions missions) {
        this.project = project;
        this.missions = missions;
    }

    List<DoctorCheck> all() {
        try {
            List<DoctorCheck> holds = missions.live().stream()
                    .flatMap(mission -> missions.workspace(mission).map(path -> examine(mission, path)).stream())
                    .toList();
            return holds.isEmpty() ? List.of(DoctorCheck.ok(NAME, "no mission holds a workspace")) : holds;
        } catch (SheldonException e) {
            return List.of(DoctorCheck.fail(NAME, SheldonException.describe(e), "fix that, then run this again."));
        }
    }

    private DoctorCheck examine(Mission mission, Path workspace) {
        String hold = mission.id() + " (" + mission.phase() + ") holds "
                + (workspace.equals(project.root()) ? "the checkout" : "a worktree");
        String folder = ShellQuote.word(workspace.toString());
        String orAbort = ", or end it with `sheldon abort " + mission.id() + "`.";
        if (!Files.exists(workspace.resolve(".git"))) {
            return DoctorCheck.fail(
                    NAME,
                    hold + " that is gone",
                    "`/sheldon:mission-resume " + mission.id() + "` makes it again" + orAbort);
        }
        // Checks may run on a trial merge, with HEAD detached.
        if (missions.folder(mission.id()).running().isPresent()) {
            return DoctorCheck.ok(NAME, hold + ", and its checks are running");
        }
        Optional<String> branch = new Branches(project.git().in(workspace)).current();
        if (branch.filter(mission.branch()::equals).isEmpty()) {
            return DoctorCheck.fail(
                    NAME,
                    hold + ", which is on " + branch.orElse("a detached HEAD") + " and not on its branch",
                    "run `git -C " + folder + " switch " + mission.branch() + "`" + orAbort);
        }
        Duration idle = Duration.between(mission.updatedAt(), Instant.now());
        return idle.compareTo(IDLE) < 0
                ? DoctorCheck.ok(NAME, hold)
                : DoctorCheck.warn(
                        NAME,
                        hold + ", and has not moved for " + DisplayText.count(idle.toDays(), "day"),
                        "go on with `/sheldon:mission-resume " + mission.id() + "`" + orAbort);
    }
}
