package sheldon.app;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.brain.Brain;
import sheldon.contract.Linter;
import sheldon.epic.Epics;
import sheldon.epic.Promotion;
import sheldon.git.Project;
import sheldon.io.Environment;
import sheldon.io.TextFiles;
import sheldon.mission.Missions;
import sheldon.notify.Notifier;
import sheldon.session.ApprovalGrants;
import sheldon.skills.InstalledSkills;

/** Builds each part on first use, by constructor, so that a start-up pays only for what it is asked. */
public final class Sheldon {
    private final Environment environment;
    private final Supplier<Project> project = once(() -> Project.find(environment()));
    private final Supplier<Linter> linter =
            once(() -> new Linter(project().environment(), skill -> new InstalledSkills(project()).has(skill)));
    private final Supplier<Missions> missions =
            once(() -> new Missions(project(), linter(), new Notifier(environment())::send));
    private final Supplier<Brain> brain = once(() -> new Brain(project()));
    private final Supplier<Epics> epics = once(() -> new Epics(project()));

    public Sheldon(Environment environment) {
        this.environment = environment;
    }

    public static String version() {
        return TextFiles.resource(Sheldon.class, "/sheldon/version.txt").strip();
    }

    public Environment environment() {
        return environment;
    }

    public Project project() {
        return project.get();
    }

    public Linter linter() {
        return linter.get();
    }

    public Missions missions() {
        return missions.get();
    }

    public ApprovalGrants approvals() {
        return new ApprovalGrants(project(), missions());
    }

    public Brain brain() {
        return brain.get();
    }

    public Epics epics() {
        return epics.get();
    }

    public Promotion promotion() {
        return new Promotion(epics(), missions());
    }

    private static <T> Supplier<T> once(Supplier<T> build) {
        return new Supplier<>() {
            private @Nullable T built;

            @Override
            public synchronized T get() {
                if (built == null) {
                    built = build.get();
                }
                return built;
            }
        };
    }
}
