package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sheldon.io.Disk;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Exec;
import sheldon.io.TextFiles;

/** The Python that an environment's commands find. Only it knows what it would import, so {@code imports.py} asks it. */
final class Python {
    private static final String SCRIPT = TextFiles.resource(Python.class, "imports.py");
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Pattern TOOLS =
            Pattern.compile("\\b(python|pip|pytest|uv|poetry|pdm|pipenv|flit|hatch|maturin)[\\d.]*\\b");
    private static final Pattern INSTALLS = Pattern.compile(
            "\\b(pip[\\d.]*|uv|poetry|pdm|pipenv|flit|maturin|setup\\.py)['\"]?\\s+(-\\S+\\s+)*(install|sync|develop)\\b");
    private static final List<String> MANIFESTS =
            List.of("pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", "Pipfile");

    private final Environment environment;
    private final Path program;

    /** A module of the project that is imported from outside the workspace. */
    record Import(String module, Path from) {}

    private Python(Environment environment, Path program) {
        this.environment = environment;
        this.program = program;
    }

    static Optional<Python> of(Environment environment) {
        return environment.which(name(environment)).map(found -> new Python(environment, found));
    }

    /** The Python of a virtual or a conda environment. */
    static Python in(Path folder, Environment environment) {
        return new Python(environment, folder.resolve("bin/python"));
    }

    static boolean installs(String command) {
        return INSTALLS.matcher(command).find();
    }

    static boolean mayBeUsed(Environment environment, String commands) {
        return TOOLS.matcher(commands).find()
                || environment.get("VIRTUAL_ENV").isPresent()
                || isProject(environment.folder());
    }

    static String name(Environment environment) {
        return environment.which("python").isPresent() ? "python" : "python3";
    }

    static boolean isProject(Path folder) {
        return MANIFESTS.stream().map(folder::resolve).anyMatch(Files::exists);
    }

    /** As {@code python -m} does, the workspace's root can be searched first. A Python that does not run imports nothing. */
    List<Import> importsFromElsewhere(Path checkout, boolean rootFirst) {
        Exec.Result result = run("list", checkout.toString(), rootFirst ? "root-first" : "");
        return result.out()
                .lines()
                .map(line -> line.split("\t", 2))
                .filter(fields -> result.ok() && fields.length == 2)
                .map(fields -> new Import(fields[0], Path.of(fields[1])))
                .toList();
    }

    /** Makes a virtual environment that sees this Python's packages, and takes every new one itself. */
    void layOver(Path checkout, Path folder) {
        Exec.Result result = run("lay-over", checkout.toString(), folder.toString());
        if (result.ok()) {
            Disk.write(folder.resolve("ready"), "");
        } else if (run("runs").ok()) {
            throw new EnvironmentException("`setup` was not run, since it could change your own Python: " + program
                    + " cannot make a virtual environment.\n" + result.output()
                    + "\nInstall its venv module, or put another Python first on PATH.");
        }
    }

    private Exec.Result run(String... arguments) {
        var command = new ArrayList<>(List.of(program.toString(), "-B", "-"));
        command.addAll(List.of(arguments));
        return Exec.run(environment.with("PYTHONIOENCODING", "utf-8").process(command), SCRIPT, PATIENCE);
    }
}
