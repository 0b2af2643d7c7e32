package sheldon.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheldon.brain.Brain;
import sheldon.contract.Config;
import sheldon.epic.Epics;
import sheldon.git.Identity;
import sheldon.git.Project;
import sheldon.io.SheldonException;
import sheldon.mission.Missions;
import sheldon.mission.state.UnreadableMission;

/** Looks at the installation and the project. It fixes nothing but what any reading of missions would settle. */
public final class Doctor {
    private final Project project;
    private final Missions missions;
    private final Brain brain;
    private final Epics epics;

    /** It is {@code ok} where no check failed. */
    public record Diagnosis(boolean ok, List<DoctorCheck> checks) {}

    public Doctor(Project project, Missions missions, Brain brain, Epics epics) {
        this.project = project;
        this.missions = missions;
        this.brain = brain;
        this.epics = epics;
    }

    /** The version is the server's own, which the manifest and the handshake must agree with. */
    public Diagnosis examine(String version) {
        var checks = new ArrayList<>(project.environment()
                .pluginRoot()
                .map(plugin -> new InstallChecks(project.environment(), plugin, version).all())
                .orElseGet(() -> List.of(
                        DoctorCheck.fail("launcher", "the jar was started without it", "run bin/sheldon doctor."))));
        if (project.isRepository()) {
            checks.add(DoctorCheck.attempt("git identity", "fix git first.", this::identity));
            checks.add(DoctorCheck.attempt(
                    "base branch",
                    "do as it says: no mission can be created until then.",
                    () -> DoctorCheck.ok("base branch", missions.defaultBase())));
            checks.addAll(new WorkspaceChecks(project, missions).all());
        } else {
            checks.add(DoctorCheck.warn(
                    "project",
                    project.root() + " is not in a git repository",
                    "run this in your project to check that too."));
        }
        checks.addAll(files());
        return new Diagnosis(checks.stream().noneMatch(check -> check.status() == DoctorCheck.Status.FAIL), checks);
    }

    private DoctorCheck identity() {
        return Identity.of(project.git())
                .map(name -> DoctorCheck.ok("git identity", name))
                .orElseGet(() -> DoctorCheck.fail(
                        "git identity",
                        "git does not know who you are, so it cannot commit",
                        "git config --global user.name 'Your Name'; git config --global user.email you@example.com"));
    }

    private List<DoctorCheck> files() {
        List<DoctorCheck> damaged = Stream.<Supplier<List<String>>>of(
                        this::configProblems, this::missionProblems, brain::problems, epics::problems)
                .flatMap(Doctor::problems)
                .map(problem ->
                        DoctorCheck.fail("files", problem, "do as it says; Sheldon reads the other files meanwhile."))
                .toList();
        return damaged.isEmpty() ? List.of(DoctorCheck.ok("files", "none is damaged")) : damaged;
    }

    private List<String> configProblems() {
        Config.read(project);
        return List.of();
    }

    private List<String> missionProblems() {
        return missions.all().problems().stream()
                .map(UnreadableMission::message)
                .toList();
    }

    private static Stream<String> problems(Supplier<List<String>> reader) {
        try {
            return reader.get().stream();
        } catch (SheldonException e) {
            return Stream.of(SheldonException.describe(e));
        }
    }
}
