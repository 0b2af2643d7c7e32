package sheldon.proof.environment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheldon.git.Project;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.shell.ShellScript;

/**
 * Where a worktree's {@code setup} installs, in place of the user's Python and global tools. It lies in the worktree's
 * git folder, so it goes when the worktree does. A workspace that has had no {@code setup} has none.
 */
public final class PrivateEnvironment {
    /** Installers that take their target from a variable, with the folder that each gets. */
    private static final Map<String, String> TARGETS = Map.of(
            "CARGO_INSTALL_ROOT", "",
            "GOBIN", "bin",
            "PIPX_BIN_DIR", "bin",
            "PIPX_HOME", "pipx",
            "UV_TOOL_BIN_DIR", "bin",
            "UV_TOOL_DIR", "uv");

    /** Variables that would send a Python installer back to the user's packages. */
    private static final List<String> PYTHON_TARGETS =
            List.of("PIP_USER", "PIP_TARGET", "PIP_PREFIX", "UV_PROJECT_ENVIRONMENT");

    private static final Pattern GLOBAL_NPM = Pattern.compile("\\bnpm\\b[^;&|\\n]*\\s(link|ln|-g|--global)(\\s|$)");

    private final Path checkout;
    private final Environment user;
    private final Path folder;

    public PrivateEnvironment(Project project, Environment inWorkspace) {
        this.checkout = project.root();
        this.user = inWorkspace;
        this.folder = Project.gitFolder(inWorkspace.folder()).resolve("sheldon-environment");
    }

    /** Makes the environment, if this is the first {@code setup} that needs it. */
    public Environment forSetup(String command) {
        Disk.makeFolder(folder.resolve("bin"));
        if (!hasPython() && Python.mayBeUsed(user, command)) {
            Python.of(user).ifPresent(python -> python.layOver(checkout, folder));
        }
        Environment installing = forChecks();
        requireNoInstallOutside(command, installing);
        if (hasPython() && uvWouldSearchParents(command)) {
            installing = installing.with("VIRTUAL_ENV", folder.toString());
        }
        for (var target : TARGETS.entrySet()) {
            installing = installing.with(
                    target.getKey(), folder.resolve(target.getValue()).toString());
        }
        // Only where it is needed: nvm refuses to work under this variable.
        return GLOBAL_NPM.matcher(command).find()
                ? installing.with("npm_config_prefix", folder.toString())
                : installing;
    }

    /** A check that installs Python packages needs the environment as a {@code setup} does. */
    public void prepareFor(List<String> checks) {
        if (!user.folder().equals(checkout)) {
            checks.stream().filter(Python::installs).forEach(this::forSetup);
        }
    }

    public Environment forChecks() {
        if (user.folder().equals(checkout) || !Files.isDirectory(folder)) {
            return user;
        }
        Environment own = new SearchPaths(checkout, user).pointedAtWorkspace();
        own = own.with("PATH", folder.resolve("bin") + ":" + own.get("PATH").orElse("/usr/bin:/bin"));
        if (!hasPython()) {
            return own;
        }
        // With no environment active, uv and Poetry make their own in the worktree, and must go on doing so.
        boolean active =
                user.get("VIRTUAL_ENV").or(() -> user.get("CONDA_PREFIX")).isPresent();
        return (active ? own.with("VIRTUAL_ENV", folder.toString()) : own).without(PYTHON_TARGETS);
    }

    private boolean hasPython() {
        return Files.exists(folder.resolve("ready"));
    }

    private void requireNoInstallOutside(String command, Environment installing) {
        String withScripts = ShellScript.parse(command).commands().stream()
                .flatMap(one -> one.scripts().stream())
                .filter(script -> !script.startsWith("/") && !script.contains("bin/"))
                .map(script -> SmallFiles.text(user.folder().resolve(script)))
                .collect(Collectors.joining("\n", command + "\n", ""));
        if (Python.installs(withScripts)) {
            NamedEnvironments.in(withScripts, installing).findFirst().ifPresent(users -> {
                throw new EnvironmentException("`" + DisplayText.line(command, 120)
                        + "` was not run, since it would install from a worktree into your own environment, "
                        + users
                        + ". Take that path out, and activate the environment before you start Claude Code: `python -m pip install -e .`"
                        + " then installs into an environment of the worktree's own, which sees your packages.");
            });
        }
    }

    /** With no environment active and none in the worktree, {@code uv pip} installs into the checkout's {@code .venv}. */
    private boolean uvWouldSearchParents(String command) {
        return command.contains("uv pip")
                && !command.matches("(?s).*(\\bvenv\\b|uv sync).*")
                && !Files.exists(user.folder().resolve(".venv"));
    }
}
