package sheldon.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import sheldon.contract.Assertion;
import sheldon.contract.Service;
import sheldon.io.Disk;
import sheldon.io.DisplayText;
import sheldon.io.Environment;
import sheldon.io.EnvironmentException;
import sheldon.io.Progress;

/** One run: its services are up, and each command gets an empty folder for artifacts. */
public final class CheckSession implements AutoCloseable {
    private static final int QUOTED_OF_A_LOG = 1200;

    private final int firstPort;
    private final @Nullable ArtifactStore store;
    private final Progress progress;
    private final Path scratch;
    private final Deque<RunningService> running = new ArrayDeque<>();
    private Environment environment;
    private int folders;
    private @Nullable Obstacle obstacle;

    /** Why no check can run: in a few words, and with the log that shows it. */
    private record Obstacle(String cause, String detail) {}

    CheckSession(Environment environment, int firstPort, @Nullable ArtifactStore store, Progress progress) {
        this.environment = environment;
        this.firstPort = firstPort;
        this.store = store;
        this.progress = progress;
        try {
            scratch = Disk.real(Files.createTempDirectory("sheldon-artifacts-"));
        } catch (IOException e) {
            throw EnvironmentException.of("create a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /**
     * Starts the services in order. One that does not come up makes every check red, and is no refusal: the mission
     * may be the one that adds it, or that broke it.
     */
    void start(List<Service> services) {
        for (int i = 0; i < services.size(); i++) {
            environment = environment.with(services.get(i).variable(), String.valueOf(firstPort + i));
        }
        for (Service service : services) {
            var started = new RunningService(service, firstPort + running.size(), withArtifacts(newFolder()), progress);
            running.push(started);
            Optional<String> failure = started.awaitReady(progress);
            if (failure.isPresent()) {
                started.close();
                String cause = "the service " + service.name() + " did not come up";
                obstacle =
                        new Obstacle(cause, "Not run, since " + cause + ": " + failure.get() + ".\n" + started.log());
                return;
            }
        }
    }

    /** Makes every check red: with no setup, it would run what was installed from other source. */
    public void failedToSetUp(CheckResult setup) {
        obstacle = new Obstacle("the setup failed", setup.output());
    }

    public List<CheckResult> run(List<? extends Assertion> assertions) {
        var results = new ArrayList<CheckResult>();
        for (Assertion assertion : assertions) {
            if (assertion instanceof Assertion.Check check) {
                results.addAll(runOnce(List.of(check), results.size() + 1, assertions.size()));
            } else if (assertion instanceof Assertion.Manual manual) {
                results.add(CheckResult.manual(manual));
            }
        }
        return results;
    }

    /** Runs the command that these assertions share once. */
    List<CheckResult> runOnce(List<Assertion.Check> sharing, int number, int total) {
        Obstacle known = obstacle;
        if (known != null) {
            return sharing.stream()
                    .map(one -> CheckResult.notRun(one, known.cause(), known.detail()))
                    .toList();
        }
        Path folder = newFolder();
        List<CheckResult> results = new CheckRunner(withArtifacts(folder), progress).runOnce(sharing, number, total);
        // The Worker can read the kept files, and they could show what a hidden check does.
        List<Artifact> artifacts = store == null || sharing.get(0).hidden()
                ? List.of()
                : store.keep(sharing.get(0).id(), folder);
        return results.stream()
                .map(result -> result.with(
                        result.stdout(), result.stderr() + (result.isRed() ? endedServices() : ""), artifacts))
                .toList();
    }

    CheckResult setUp(String command) {
        return new CheckRunner(withArtifacts(newFolder()), progress).setUp(command);
    }

    @Override
    public void close() {
        running.forEach(RunningService::close);
        try {
            Disk.delete(scratch);
        } catch (EnvironmentException e) {
            // A container may have written there as root. That is no reason to lose the run.
            LoggerFactory.getLogger(CheckSession.class).warn(e.getMessage());
        }
    }

    private String endedServices() {
        return running.stream()
                .filter(RunningService::hasEnded)
                .map(service -> "\nThe service " + service.name() + " is down: " + service.ending() + ".\n"
                        + DisplayText.ends(service.log(), QUOTED_OF_A_LOG))
                .collect(Collectors.joining());
    }

    private Path newFolder() {
        Path folder = scratch.resolve(String.valueOf(++folders));
        Disk.makeFolder(folder);
        return folder;
    }

    private Environment withArtifacts(Path folder) {
        return environment.with("SHELDON_ARTIFACTS", folder.toString());
    }
}
