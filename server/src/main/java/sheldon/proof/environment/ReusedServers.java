package sheldon.proof.environment;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheldon.git.Git;
import sheldon.git.TrackedText;
import sheldon.io.Ahead;
import sheldon.proof.signal.Signal;
import sheldon.shell.ShellScript;

/**
 * Finds a server that was listening before a run and that the checks used, such as the user's dev server. Linux shows
 * the connections. Elsewhere it is enough that the checks name the port.
 */
public final class ReusedServers {
    public static final String RULE = "reused-server";

    /** Databases and queues, which serve none of the project's code. */
    private static final Set<Integer> DATA_STORES = Set.of(1433, 3306, 5432, 5672, 6379, 9092, 9200, 11211, 27017);

    private static final Pattern PORT = Pattern.compile(
            "(?i)(?:(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1])[:/ ,'\"]{1,4}|(?<![a-z])port\\W{1,6}|PORT:-)([1-9]\\d{1,4})\\b");
    private static final Pattern SETTINGS = Pattern.compile("\\.env.*|(playwright|cypress|wdio|nightwatch)\\.conf.*");
    private static final int MOST_FILES_READ = 50;

    private final Path checkout;
    private final Git workspace;
    private final List<String> commands;
    private final Set<Integer> namedByChecks;
    private final Sockets before;
    private String accepted;
    private final Set<Integer> used = new TreeSet<>();
    private long lastLook = System.nanoTime();

    /** The sockets before a run. The kernel is slow to list them, so that can begin while the run is prepared. */
    public static final class Before {
        private final long taken = System.nanoTime();
        private final String accepted = Sockets.accepted();
        private final Ahead<Sockets> sockets = new Ahead<>(Sockets::now);
    }

    /** To be made just before the run. It looks again if the earlier look is over a second old. */
    public ReusedServers(Path checkout, Git workspace, List<String> commands, @Nullable Before earlier) {
        Before fresh = earlier != null && System.nanoTime() - earlier.taken < TimeUnit.SECONDS.toNanos(1)
                ? earlier
                : new Before();
        this.before = fresh.sockets.get();
        this.accepted = fresh.accepted;
        this.checkout = checkout;
        this.workspace = workspace;
        this.commands = commands;
        this.namedByChecks = portsIn(commands.stream());
        if (Sockets.canBeRead()) {
            namedByChecks.stream().filter(before.listeners()::containsKey).forEach(used::add);
        } else {
            Stream.concat(namedByChecks.stream(), namedNearby().stream())
                    .filter(Ports::isTaken)
                    .forEach(used::add);
        }
    }

    /** To be called now and then during the run. */
    public void look() {
        if (System.nanoTime() - lastLook > TimeUnit.SECONDS.toNanos(1)) {
            noteConnections();
        }
    }

    public List<Signal> signals() {
        noteConnections();
        return used.stream()
                .filter(port -> !DATA_STORES.contains(port) && isTheProjects(port))
                .map(port -> new Signal(
                        RULE,
                        "contract.md",
                        1,
                        "a server that Sheldon did not start was listening on port " + port
                                + " before the checks, and they seem to"
                                + " use it. It may serve other code than this commit. Start it under `services` on $PORT, and"
                                + " point the checks at $SHELDON_PORT"))
                .toList();
    }

    private void noteConnections() {
        lastLook = System.nanoTime();
        String earlier = accepted;
        accepted = Sockets.accepted();
        // Some sandboxes count nothing, and show 0.
        boolean noneAccepted = accepted.equals(earlier) && accepted.matches("[1-9]\\d*");
        if (!before.listeners().isEmpty() && !noneAccepted) {
            Sockets.now().connections().stream()
                    .filter(connection -> !before.connections().contains(connection))
                    .flatMap(connection -> Stream.of(connection.port(), connection.otherPort()))
                    .filter(before.listeners()::containsKey)
                    .forEach(used::add);
        }
    }

    /** Other programs make connections too, so the port must have to do with the project. */
    private boolean isTheProjects(int port) {
        if (namedByChecks.contains(port) || namedNearby().contains(port) || before.isServedFrom(port, checkout)) {
            return true;
        }
        return portsIn(TrackedText.filesWith(workspace, String.valueOf(port), ":!*.md").stream()
                        .limit(MOST_FILES_READ)
                        .map(file -> SmallFiles.text(workspace.folder().resolve(file))))
                .contains(port);
    }

    /** The ports in the scripts that the checks run, and in the settings of browser tests. */
    private Set<Integer> namedNearby() {
        Path root = workspace.folder();
        Stream<Path> scripts = commands.stream()
                .flatMap(command -> ShellScript.parse(command).commands().stream())
                .flatMap(command -> command.scripts().stream())
                .filter(script -> !script.startsWith("/"))
                .map(root::resolve);
        Stream<Path> settings = SmallFiles.list(root).stream()
                .filter(file -> SETTINGS.matcher(file.getFileName().toString()).matches());
        return portsIn(Stream.concat(scripts, settings).map(SmallFiles::text));
    }

    private static Set<Integer> portsIn(Stream<String> texts) {
        return texts.flatMap(text -> PORT.matcher(text).results())
                .map(match -> Integer.parseInt(match.group(1)))
                .filter(port -> port <= 0xFFFF)
                .collect(Collectors.toSet());
    }
}
