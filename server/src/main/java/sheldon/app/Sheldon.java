package sheldon.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheldon.brain.Brain;
import sheldon.epic.Epics;
import sheldon.git.Project;
import sheldon.io.Environment;

/** Builds each part on first use, by constructor, so that a start-up pays only for what it is asked. */
public final class Sheldon {
    private final Environment environment;
    private final Supplier<Project> project = once(() -> Project.find(environment()));
    private final Supplier<Brain> brain = once(() -> new Brain(project()));
    private final Supplier<Epics> epics = once(() -> new Epics(project()));

    public Sheldon(Environment environment) {
        this.environment = environment;
    }

    public static String version() {
        try (InputStream in = Objects.requireNonNull(Sheldon.class.getResourceAsStream("/sheldon/version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Environment environment() {
        return environment;
    }

    public Project project() {
        return project.get();
    }

    public Brain brain() {
        return brain.get();
    }

    public Epics epics() {
        return epics.get();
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
