package sheldon.proof;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheldon.contract.Assertion;
import sheldon.contract.Service;
import sheldon.git.HooksKeeper;
import sheldon.git.Project;
import sheldon.git.WorkingCopy;
import sheldon.io.Environment;
import sheldon.io.Progress;
import sheldon.io.ShellQuote;
import sheldon.proof.environment.Ports;
import sheldon.proof.environment.PrivateEnvironment;

/** A work tree in which a mission's commands run, with the variables and the ports that they get. */
public final class CheckPlace {
    private final Project project;
    private final Environment environment;
    private final Ports ports;
    private final int port;

    /** The ports stay reserved for as long as the owner's folder exists. */
    public CheckPlace(Project project, WorkingCopy tree, String mission, Path owner) {
        this.project = project;
        this.ports = new Ports(project, owner);
        this.port = ports.reserve();
        this.environment = tree.git()
                .environment()
                .with("SHELDON_MISSION", mission)
                .with("SHELDON_WORKSPACE", tree.root().toString())
                .with("SHELDON_PORT", String.valueOf(port));
    }

    public int port() {
        return port;
    }

    /** The variables of the checks, but for those that only a run has. */
    public Environment environment() {
        return new PrivateEnvironment(project, environment).forChecks();
    }

    /** A shell script that gives a person's or a Worker's commands the variables that the checks get. */
    public String exports() {
        Map<String, String> users = project.environment().variables();
        return environment().variables().entrySet().stream()
                .filter(variable -> !variable.getValue().equals(users.get(variable.getKey())))
                .map(variable -> "export " + variable.getKey() + "=" + ShellQuote.word(variable.getValue()) + "\n")
                .sorted()
                .collect(Collectors.joining());
    }

    /** Runs {@code setup}, which only a worktree has. What it installs goes into the worktree's private environment. */
    public CheckResult setUp(String command, Progress progress) {
        Environment installing = new PrivateEnvironment(project, environment).forSetup(command);
        try (var session = new CheckSession(installing, port, null, progress)) {
            return new HooksKeeper(project).around(() -> session.setUp(command));
        } finally {
            ports.keepOpen(port);
        }
    }

    /** To be called before these checks are run for the first time. */
    public CheckPlace preparedFor(List<? extends Assertion> assertions) {
        new PrivateEnvironment(project, environment)
                .prepareFor(assertions.stream()
                        .filter(Assertion.Check.class::isInstance)
                        .map(check -> ((Assertion.Check) check).command())
                        .toList());
        return this;
    }

    /** Starts the services, runs the checks and ends the services. With no store, no artifact is kept. */
    public <T> T run(
            List<Service> services,
            @Nullable ArtifactStore store,
            Progress progress,
            Function<CheckSession, T> checks) {
        try (var session = new CheckSession(environment(), port, store, progress)) {
            session.start(services);
            return checks.apply(session);
        }
    }
}
